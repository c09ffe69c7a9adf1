// What the published checkpoint policies share: sampled times, and a review of each LP's interval now and then.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"

#include <algorithm>
#include <cmath>

namespace vsim::kernel {

// What one LP did between two reviews.
struct Period {
    double saveTime; // Ts
    double stepTime; // Te
    double steps;
    double checkpoints;
    double rollbacks;
    double stepsUndone;
    double stepsCoasted;
    std::uint32_t longestInterval;

    // The square root of `factor` Ts/Te, rounded up.
    [[nodiscard]] std::uint32_t root(double factor) const {
        if (saveTime <= 0 || factor <= 0) return 1;
        if (stepTime <= 0) return longestInterval;
        return static_cast<std::uint32_t>(
            std::clamp<double>(std::ceil(std::sqrt(factor * saveTime / stepTime)), 1, longestInterval));
    }
};

// Each LP has a Rule, whose review() takes a period and the interval so far, and returns the next interval.
template <typename Rule>
class MeasuredInterval final : public Checkpointing {
public:
    Interval interval(std::uint32_t slot, const LpProfile& profile) override {
        Account& lp = lps_[slot];
        const std::uint32_t steps = profile.steps - lp.reviewed.steps;
        if (steps >= std::max(shortestPeriod, intervalsPerPeriod * lp.interval) && lp.samples > 0) {
            lp.interval = lp.rule.review(periodOf(lp, profile), lp.interval);
            lp.reviewed = profile;
            lp.sampleIsDue = true;
        }
        return {.steps = lp.interval, .timed = lp.sampleIsDue};
    }

    void observe(std::uint32_t slot, const Timing& timing) override {
        Account& lp = lps_[slot];
        // The first samples find the caches cold, and any may be hit by an interruption.
        const auto blend = [&](double& mean, double sample) {
            if (mean == 0 || (lp.samples < firstSamples && sample > 0 && sample < mean / outlier))
                mean = sample;
            else
                mean += (std::min(sample, outlier * mean) - mean) / 4;
        };
        blend(lp.saveTime, timing.save);
        blend(lp.timePerEffort, timing.step / static_cast<double>(timing.effort));
        lp.samples = std::min(lp.samples + 1, firstSamples);
        lp.sampleIsDue = lp.samples < firstSamples;
    }

    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Account {
        LpProfile reviewed;
        double saveTime = 0;
        double timePerEffort = 0; // steps differ in size, so a sample gives a rate
        std::uint32_t interval = 1;
        std::uint32_t samples = 0;
        bool sampleIsDue = true;
        Rule rule;
    };

    static constexpr std::uint32_t shortestPeriod = 64;
    static constexpr std::uint32_t intervalsPerPeriod = 4;
    static constexpr std::uint32_t firstSamples = 4;
    static constexpr double outlier = 4;
    static constexpr std::uint32_t leastCap = 32;

    static Period periodOf(const Account& lp, const LpProfile& profile) {
        const auto since = [&](auto counter) { return static_cast<double>(profile.*counter - lp.reviewed.*counter); };
        return {.saveTime = lp.saveTime,
                .stepTime = lp.timePerEffort * since(&LpProfile::effort) / since(&LpProfile::steps),
                .steps = since(&LpProfile::steps),
                .checkpoints = since(&LpProfile::checkpoints),
                .rollbacks = since(&LpProfile::rollbacks),
                .stepsUndone = since(&LpProfile::stepsUndone),
                .stepsCoasted = since(&LpProfile::stepsCoasted),
                .longestInterval = std::max(profile.stepsAsLargeAsState(), leastCap)};
    }

    PerLp<Account> lps_;
};

} // namespace vsim::kernel
