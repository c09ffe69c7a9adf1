// What the repeats of one configuration come to.
#pragma once

#include "tools/vsim/sweep/attempt.h"

namespace vsim::cli::sweep {

enum class Verdict { NotRun, Equal, Differs, TimedOut, Refused, Broke };

struct Outcome {
    // As files have it, such as "timed out".
    [[nodiscard]] std::string_view word() const;

    Verdict verdict = Verdict::NotRun;
    // For all but the first two verdicts.
    std::string reason;
    std::optional<int> status;
    // Of the repeat with the median time, if all came to their end.
    std::optional<report::Figures> figures;
    // Each repeat's time to simulate, and their median.
    std::vector<double> times;
    std::optional<double> seconds;
    std::optional<double> speedup;
};

// The output that some runs must have, and whose it is.
struct Reference {
    Output output;
    std::string label;
};

// Whether it came to an end of its own, with figures, whatever it found of the design.
bool isComplete(const Sample& sample);

// Without a reference yet, the first complete sample becomes one, under `label`.
Outcome judge(std::span<const Sample> samples, std::optional<Reference>& reference, const std::string& label);

} // namespace vsim::cli::sweep
