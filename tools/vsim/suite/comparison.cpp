#include "tools/vsim/suite/comparison.h"

#include "frontend/text/encoding.h"
#include "tools/vsim/system/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::cli::suite {
namespace {

// With the mark that DOS put at the end of a file.
constexpr std::string_view blanks = " \t\f\x1A";

bool isBlankLine(std::string_view line) {
    return line.find_first_not_of(blanks) == std::string_view::npos;
}

// In UTF-8, with one space between words.
std::string normalised(std::string_view line) {
    std::string text;
    for (const char letter : asUtf8(line)) {
        if (blanks.find(letter) == std::string_view::npos)
            text += letter;
        else if (!text.empty() && text.back() != ' ')
            text += ' ';
    }
    if (text.ends_with(' ')) text.pop_back();
    return text;
}

std::string excerpt(std::string_view line, std::size_t from) {
    constexpr std::size_t widest = 90;
    return fmt::format("{}{}{}", from == 0 ? "" : "...", line.substr(from, widest),
                       line.size() > from + widest ? "..." : "");
}

} // namespace

void Comparison::take(std::string_view line) {
    if (isBlankLine(line)) return;
    const std::optional<std::string_view> expected = nextExpected();
    ++lines_;
    if (!expected || (*expected != line && normalised(*expected) != normalised(line))) differ(expected, line);
}

void Comparison::finish() {
    while (const std::optional<std::string_view> expected = nextExpected()) {
        ++lines_;
        differ(expected, {});
    }
}

std::optional<std::string_view> Comparison::nextExpected() {
    std::optional<std::string_view> line = expected_.next();
    while (line && isBlankLine(*line)) line = expected_.next();
    return line;
}

void Comparison::differ(std::optional<std::string_view> expected, std::optional<std::string_view> actual) {
    constexpr std::size_t lead = 60;
    if (wrongLines_++ != 0) return;
    const std::string wanted = normalised(expected.value_or(""));
    const std::string got = normalised(actual.value_or(""));
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(wanted, got).in1 - wanted.begin());
    std::size_t from = same - std::min(same, lead);
    while (from > 0 && frontend::isContinuation(wanted[from])) --from;

    firstDifference_ = {
        fmt::format("{}:{}: the first difference", expected_.name(), expected_.number() + (expected ? 0 : 1)),
        "expected: " + (expected ? excerpt(wanted, from) : "(the end of the file)"),
        "actual:   " + (actual ? excerpt(got, from) : "(the end of the output)")};
    if (!expected || !actual) return;
    const std::string before = printable("expected: " + excerpt(wanted.substr(0, same), from));
    firstDifference_.push_back(
        std::string(before.size() - std::ranges::count_if(before, frontend::isContinuation), ' ') + '^');
}

} // namespace vsim::cli::suite
