// MIMDIX's probabilistic resynchronisation: at random intervals of the machine's time, all roll back to GVT.
#pragma once

#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

#include <cmath>
#include <utility>

namespace vsim::kernel {

// All workers draw the same intervals and see the same pulses, so they retreat after the same round without being told.
class Resynchronisation final : public Throttle {
public:
    explicit Resynchronisation(const PolicyArgument& mean) : mean_(mean.asDuration()), next_(interval()) {}

    [[nodiscard]] Needs needs() const override { return {.retreats = true}; }
    bool mayRun(const Agenda::Entry& /*next*/, const Progress& /*progress*/) override { return true; }

    void observe(const Pulse& all) override {
        if (all.time < next_) return;
        next_ = all.time + interval();
        isDue_ = true;
    }

    Retreat retreat(const Progress& /*progress*/) override {
        return std::exchange(isDue_, false) ? Retreat::ToGvt : Retreat::None;
    }

private:
    double interval() { return -mean_ * std::log1p(-dice_.uniform()); }

    Dice dice_;
    double mean_;
    double next_;
    bool isDue_ = false;
};

} // namespace vsim::kernel
