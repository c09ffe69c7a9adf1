// Times a checkpoint and the step after it, for the policies that ask.
#pragma once

#include "kernel/core/stopwatch.h"
#include "kernel/policies/policies.h"

namespace vsim::kernel {

// On the simulated machine the times are what that charges, so that a run still repeats exactly.
class Sampler {
public:
    explicit Sampler(const Options& options) : costs_(options.machine ? std::optional(options.costs) : std::nullopt) {}

    void beforeSaving() {
        if (costs_) return;
        watch_ = {};
        start_ = watch_.seconds();
    }

    void afterSaving() {
        if (!costs_) saved_ = watch_.seconds();
    }

    [[nodiscard]] Timing afterStep(std::size_t stateBytes, const Step& step) const {
        const Effort effort = step.work + stepOverhead;
        if (costs_) return {savingCost(*costs_, stateBytes), costs_->event * step.charge(), effort};
        // start_ is also what reading the clock takes.
        const auto net = [&](double seconds) { return std::max(seconds - start_, resolution); };
        return {net(saved_ - start_), net(watch_.seconds() - saved_), effort};
    }

    // What a step takes: an estimate in units of effort, or the simulated machine's charge.
    [[nodiscard]] float loadOf(const Step& step) const {
        return static_cast<float>(costs_ ? costs_->event * step.charge()
                                         : static_cast<double>(step.work + stepOverhead));
    }

    static double savingCost(const MachineCosts& costs, std::uint64_t bytes) {
        constexpr double kibibyte = 1024;
        return costs.checkpoint * static_cast<double>(bytes) / kibibyte;
    }

private:
    static constexpr double resolution = 5e-9;

    std::optional<MachineCosts> costs_;
    Stopwatch watch_;
    double start_ = 0;
    double saved_ = 0;
};

} // namespace vsim::kernel
