#include "tools/vsim/suite/report.h"

#include "tools/vsim/system/progress.h"
#include "tools/vsim/system/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace vsim::cli::suite {
namespace {

struct Wording {
    std::string_view label;
    std::string_view inTotal;
    // JUnit's element, and its type.
    std::string_view element;
    std::string_view type;
    Exit exit;
};

// By Status.
constexpr std::array<Wording, 7> wordings{{
    {"PASS", "passed", "", "", Exit::Success},
    {"FAIL", "failed", "failure", "design", Exit::DesignWrong},
    {"ERROR", "with bad input", "error", "input", Exit::InputWrong},
    {"EMPTY", "with nothing to compare", "error", "empty", Exit::InputWrong},
    {"BROKE", "broke", "error", "run", Exit::Broke},
    {"TIMEOUT", "timed out", "error", "timeout", Exit::Broke},
    {"SKIP", "not run", "skipped", "", Exit::Broke},
}};

const Wording& wordingOf(Status status) {
    return wordings[static_cast<std::size_t>(status)];
}

std::vector<std::string> explanation(const Result& result) {
    std::vector<std::string> lines = result.details;
    if (!result.command.empty()) lines.push_back("to repeat: " + result.command);
    return lines;
}

std::string testcaseXml(const Case& tried, const Result& result) {
    const Wording& wording = wordingOf(result.status);
    std::string text = fmt::format(R"(    <testcase classname="{}" name="{}" time="{:.3f}")", forXml(tried.group),
                                   forXml(tried.name), result.took.count());
    if (wording.element.empty()) return text + "/>\n";
    text += fmt::format(">\n      <{} message=\"{}\"", wording.element, forXml(result.reason));
    text += wording.type.empty() ? ">" : fmt::format(" type=\"{}\">", wording.type);
    for (const std::string& line : explanation(result)) text += forXml(line) + '\n';
    return text + fmt::format("</{}>\n    </testcase>\n", wording.element);
}

struct Tally {
    void add(const Result& result) {
        ++tests;
        ++byElement[wordingOf(result.status).element];
        took += result.took;
    }

    std::string attributes() {
        return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}")", tests,
                           byElement["failure"], byElement["error"], byElement["skipped"], took.count());
    }

    std::size_t tests = 0;
    std::map<std::string_view, std::size_t> byElement;
    Seconds took{};
};

} // namespace

std::string describe(const Case& tried, const Result& result, bool colour) {
    const std::string_view paint = result.status == Status::Passed ? "\033[32m" : "\033[1;31m";
    std::string text = fmt::format("{}{:<7}{} {}: {}\n", colour ? paint : "", wordingOf(result.status).label,
                                   colour ? "\033[0m" : "", printable(tried.title), printable(result.reason));
    for (const std::string& line : explanation(result)) text += "        " + printable(line) + '\n';
    return text;
}

std::string total(std::span<const Result> results) {
    std::map<Status, std::size_t> counts{{Status::Passed, 0}};
    for (const Result& result : results) ++counts[result.status];
    std::string text = counted(results.size(), "case");
    for (const auto& [status, count] : counts)
        text += fmt::format("{} {} {}", status == Status::Passed ? ':' : ',', count, wordingOf(status).inTotal);
    return text;
}

Exit exitStatus(std::span<const Result> results) {
    std::optional<Status> first;
    for (const Result& result : results)
        if (result.status != Status::Passed) first = std::min(result.status, first.value_or(result.status));
    return wordingOf(first.value_or(Status::Passed)).exit;
}

std::string junitXml(std::span<const Case> cases, std::span<const Result> results) {
    std::map<std::string_view, std::pair<Tally, std::string>> groups;
    Tally all;
    for (std::size_t index = 0; index < cases.size(); ++index) {
        auto& [tally, body] = groups[cases[index].group];
        all.add(results[index]);
        tally.add(results[index]);
        body += testcaseXml(cases[index], results[index]);
    }
    std::string text =
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"vsim\" " + all.attributes() + ">\n";
    for (auto& [name, group] : groups)
        text += fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", forXml(name), group.first.attributes(),
                            group.second);
    return text + "</testsuites>\n";
}

} // namespace vsim::cli::suite
