// Srinivasan and Reynolds's elastic time: before each step a worker pauses in proportion to that step's lead over GVT.
#pragma once

#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

namespace vsim::kernel {

// The factor grows while more time is undone than paused, and shrinks otherwise.
class ElasticTime final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.news = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return pause_.isOver(clock(), timePerTick_ * leadOf(next, progress));
    }

    void ran(const Agenda::Entry& step, double load, const Progress& progress) override {
        leads_ += leadOf(step, progress);
        if (losses_.addStep(load, pause_.end())) review(std::exchange(losses_, {}), std::exchange(leads_, 0));
    }

    void undone(const Agenda::Entry& /*from*/, std::uint32_t /*steps*/, double load) override {
        losses_.undone += load;
    }

private:
    static double leadOf(const Agenda::Entry& step, const Progress& progress) {
        return step.time > progress.gvt ? static_cast<double>(step.time.tick - progress.gvt.tick) : 0;
    }

    // Measuring the factor against the steps' own times and leads frees it of both scales.
    void review(const Losses& losses, double leads) {
        constexpr double stride = 1.5;
        constexpr double weakest = 0.06;
        constexpr double strongest = 256;
        if (leads == 0) return;
        const double unit = losses.executed / leads;
        if (losses.undone > losses.paused)
            timePerTick_ = std::clamp(timePerTick_ * stride, weakest * unit, strongest * unit);
        else
            timePerTick_ = timePerTick_ > weakest * unit ? timePerTick_ / stride : 0;
    }

    Pause pause_;
    Losses losses_;
    double leads_ = 0;
    double timePerTick_ = 0;
};

} // namespace vsim::kernel
