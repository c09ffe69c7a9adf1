#include "tools/vsim/sweep/attempt.h"

#include <fmt/format.h>

namespace vsim::cli::sweep {
namespace {

constexpr std::size_t longestReport = 1 << 24;

// vsim's own notes may speak of workers and parts. A design's report has its time before any such word.
bool isOwnNote(std::string_view line) {
    return line.find(": note: ") < line.find(":@");
}

} // namespace

std::string Output::differenceFrom(const Output& other) const {
    std::vector<std::string> parts;
    if (results != other.results) parts.emplace_back("stdout");
    if (reports != other.reports) parts.emplace_back("reports");
    if (status != other.status) parts.push_back(fmt::format("exit status ({}, not {})", status, other.status));
    return fmt::to_string(fmt::join(parts, " and "));
}

Attempt::Attempt(std::vector<std::string> command, Seconds timeLimit)
    : lines_(longestReport, [this](std::string_view line) { hear(line); }),
      child_(launchOf(std::move(command), timeLimit)) {}

Child::Launch Attempt::launchOf(std::vector<std::string> command, Seconds timeLimit) {
    std::string title = commandText(command);
    command.insert(command.end(), {"--stats", std::string(Child::sideFile)});
    return {.title = std::move(title),
            .arguments = std::move(command),
            .timeLimit = timeLimit,
            .listeners = {[this](std::string_view bytes) { output_.results.add(bytes); },
                          [this](std::string_view bytes) { lines_.add(bytes); },
                          [this](std::string_view bytes) { statistics_ += bytes; }}};
}

void Attempt::hear(std::string_view line) {
    messages_.take(line);
    if (isOwnNote(line)) return;
    output_.reports.add(line);
    output_.reports.add("\n");
}

Sample Attempt::finish() {
    lines_.finish();
    const Child::Ending ending = child_.ending().value();
    output_.status = ending.number;
    return {ending, output_, report::Figures::read(statistics_), messages_.excerpt()};
}

} // namespace vsim::cli::sweep
