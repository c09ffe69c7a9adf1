// Steinman's breathing Time Warp: a worker's first N steps past GVT send at once. Later ones hold their messages back,
// and go no further than the earliest of those.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class BreathingTimeWarp final : public Throttle {
public:
    explicit BreathingTimeWarp(const PolicyArgument& steps) : riskySteps_(steps.asCount()) {}

    [[nodiscard]] Needs needs() const override { return {.heldMessages = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return next.time < progress.eventHorizon;
    }

    bool mayLeave(const Progress& progress) override { return progress.stepsUncommitted <= riskySteps_; }

    [[nodiscard]] bool wantsGvt(const Progress& progress) const override {
        return progress.stepsUncommitted >= riskySteps_;
    }

private:
    std::uint64_t riskySteps_;
};

} // namespace vsim::kernel
