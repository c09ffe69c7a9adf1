#include "tools/vsim/suite/trial.h"

#include "tools/vsim/exit.h"
#include "tools/vsim/statistics.h"
#include "tools/vsim/system/progress.h"
#include "vhdl-rt/run/errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace vsim::cli::suite {
namespace {

constexpr std::size_t longestMessage = 1 << 16;

// So that it is not taken for an option.
std::string asOperand(const std::string& path) {
    return path.starts_with('-') ? "./" + path : path;
}

std::vector<std::string> argumentsOf(const Case& tried) {
    std::vector<std::string> words = tried.options;
    for (const std::string& source : tried.sources) words.push_back(asOperand(source));
    if (tried.vectors) words.push_back(asOperand(*tried.vectors));
    return words;
}

std::string commandOf(const Case& tried) {
    return (tried.folder.empty() ? "" : "cd " + forShell(asOperand(tried.folder)) + " && ") +
           commandText(argumentsOf(tried));
}

} // namespace

template <class Action>
void Trial::compare(Action action) {
    if (!case_.expected || fault_) return;
    try {
        action();
    } catch (const rt::InputError& error) {
        fault_ = fmt::format("{}: {}", *case_.expected, error.what());
    }
}

Trial::Trial(const Case& tried)
    : case_(tried), messages_(tried.reports),
      outputLines_(rt::LineReader::longestLine + 1,
                   [this](std::string_view line) { compare([&] { comparison_->take(line); }); }),
      messageLines_(longestMessage, [this](std::string_view line) { messages_.take(line); }) {
    if (tried.sources.empty()) fault_ = "no source of the same name is beside it, and no suite file uses it";
    compare([&] {
        const std::filesystem::path file = tried.folder / *tried.expected;
        if (const std::optional<std::string> why = whyUnreadable(file)) throw rt::InputError("cannot read it: " + *why);
        comparison_.emplace(asOperand(file));
    });
    if (fault_) return;

    Child::Launch launch{tried.title, argumentsOf(tried), tried.folder, *tried.timeLimit};
    launch.arguments.insert(launch.arguments.begin(), {"--quiet", "--stats", std::string(Child::sideFile)});
    if (comparison_) launch.listeners[0] = [this](std::string_view bytes) { outputLines_.add(bytes); };
    launch.listeners[1] = [this](std::string_view bytes) { messageLines_.add(bytes); };
    launch.listeners[2] = [this](std::string_view bytes) { statistics_ += bytes; };
    child_.emplace(std::move(launch));
}

Result Trial::judge() {
    if (!child_) return {Status::BadInput, *fault_};
    outputLines_.finish();
    messageLines_.finish();
    compare([&] { comparison_->finish(); });

    Result result = judgeEnding(*child_->ending());
    result.took = child_->ending()->took;
    if (result.status == Status::Passed) return result;
    std::ranges::copy(messages_.excerpt(), std::back_inserter(result.details));
    result.command = commandOf(case_);
    return result;
}

Result Trial::judgeEnding(const Child::Ending& ending) const {
    if (ending.cause == Child::Ending::Cause::OutOfTime)
        return {Status::OutOfTime, fmt::format("still running at its time limit of {:g} s", case_.timeLimit->count())};
    if (ending.cause == Child::Ending::Cause::Killed)
        return {Status::Broke, fmt::format("killed by signal {} ({})", ending.number, strsignal(ending.number))};
    switch (static_cast<Exit>(ending.number)) {
    case Exit::Success: return judgeChecks();
    case Exit::DesignWrong:
        return {Status::Failed, checksIn(statistics_).wrongVectors != 0 ? "outputs do not match the vectors"
                                                                        : "the design reported a failure"};
    case Exit::InputWrong: return {Status::BadInput, "a source, the vectors or an option was refused"};
    default: return {Status::Broke, fmt::format("the run broke, with exit status {}", ending.number)};
    }
}

// Of a run that found no fault by itself.
Result Trial::judgeChecks() const {
    if (fault_) return {Status::BadInput, *fault_};
    if (comparison_ && comparison_->wrongLines() != 0)
        return {Status::Failed,
                fmt::format("the output differs from {} in {} of {}", *case_.expected, comparison_->wrongLines(),
                            counted(comparison_->lines(), "line")),
                comparison_->firstDifference()};
    if (!messages_.awaited().empty())
        return {Status::Failed, fmt::format("the report '{}' did not come", messages_.awaited().front())};

    const Checks checks = checksIn(statistics_);
    if (case_.vectors && checks.vectors == 0) return {Status::Unchecked, "nothing to compare: no vector was run"};
    std::vector<std::string> passed;
    if (checks.values != 0) passed.push_back(counted(checks.vectors, "vector"));
    if (comparison_ && comparison_->lines() != 0) passed.push_back(counted(comparison_->lines(), "line"));
    if (!case_.reports.empty()) passed.push_back(counted(case_.reports.size(), "report"));
    if (!case_.vectors && checks.assertions != 0) passed.push_back(counted(checks.assertions, "assertion"));
    if (!passed.empty()) return {Status::Passed, fmt::to_string(fmt::join(passed, ", "))};

    const std::string_view first = case_.vectors ? "the vectors expect no value" : "no assertion can fail the run";
    return {Status::Unchecked, fmt::format("nothing to compare: {}, and {}", first,
                                           case_.expected ? *case_.expected + " is empty" : "no output is expected")};
}

} // namespace vsim::cli::suite
