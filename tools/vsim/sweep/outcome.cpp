#include "tools/vsim/sweep/outcome.h"

#include "tools/vsim/exit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

namespace vsim::cli::sweep {
namespace {

Outcome failureOf(const Sample& sample) {
    using enum Child::Ending::Cause;
    const auto [cause, number, took] = sample.ending;
    if (cause == OutOfTime)
        return {.verdict = Verdict::TimedOut, .reason = fmt::format("timed out after {:.1f} s", took.count())};
    if (cause == Killed)
        return {.verdict = Verdict::Broke,
                .reason = fmt::format("killed by signal {} ({})", number, strsignal(number))};
    return {.verdict = number == static_cast<int>(Exit::InputWrong) ? Verdict::Refused : Verdict::Broke,
            .reason = sample.messages.empty() ? fmt::format("exit status {}", number) : sample.messages.front(),
            .status = number};
}

void takeMedian(std::span<const Sample> samples, Outcome& outcome) {
    std::vector<const report::Figures*> sorted;
    for (const Sample& sample : samples) {
        sorted.push_back(&*sample.figures);
        outcome.times.push_back(sample.figures->seconds);
    }
    std::ranges::sort(sorted, {}, &report::Figures::seconds);
    outcome.figures = *sorted[(sorted.size() - 1) / 2];
    outcome.seconds = (outcome.figures->seconds + sorted[sorted.size() / 2]->seconds) / 2;
}

} // namespace

std::string_view Outcome::word() const {
    constexpr std::array<std::string_view, 6> words{"not run", "ok", "differs", "timed out", "refused", "broke"};
    return words[static_cast<std::size_t>(verdict)];
}

bool isComplete(const Sample& sample) {
    return sample.ending.cause == Child::Ending::Cause::Exited && sample.figures &&
           sample.ending.number != static_cast<int>(Exit::InputWrong) && sample.ending.number < kernel::signalled;
}

Outcome judge(std::span<const Sample> samples, std::optional<Reference>& reference, const std::string& label) {
    Outcome outcome{.verdict = Verdict::Equal, .status = samples.front().output.status};
    if (const auto failed = std::ranges::find_if_not(samples, isComplete); failed != samples.end())
        outcome = failureOf(*failed);
    else
        takeMedian(samples, outcome);
    for (const Sample& sample : samples) {
        if (!isComplete(sample)) continue;
        if (!reference) reference = {sample.output, label};
        const std::string difference = sample.output.differenceFrom(reference->output);
        if (difference.empty()) continue;
        outcome.verdict = Verdict::Differs;
        outcome.status = sample.output.status;
        outcome.reason = fmt::format("differs in {} from {}", difference,
                                     reference->label == label ? "its own first repeat" : reference->label);
        break;
    }
    return outcome;
}

} // namespace vsim::cli::sweep
