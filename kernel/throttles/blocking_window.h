// Ball and Hoyt's adaptive Time Warp: a pause between steps, of the length that loses the least to pausing and undoing.
#pragma once

#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

namespace vsim::kernel {

// They fit a curve to find that length. This walks towards it, and turns round when the loss has risen.
class BlockingWindow final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.news = true}; }

    bool mayRun(const Agenda::Entry& /*next*/, const Progress& /*progress*/) override {
        return pause_.isOver(clock(), length_);
    }

    void ran(const Agenda::Entry& /*step*/, double load, const Progress& /*progress*/) override {
        if (losses_.addStep(load, pause_.end())) review(std::exchange(losses_, {}));
    }

    void undone(const Agenda::Entry& /*from*/, std::uint32_t /*steps*/, double load) override {
        losses_.undone += load;
    }

private:
    void review(const Losses& losses) {
        constexpr double stride = 1.5;
        constexpr double shortest = 0.125;
        constexpr double longest = 256;
        const double step = losses.executed / losses.steps;
        const double loss = losses.paused + losses.undone;
        // Shortening a pause can save no more than it lasts, and lengthening it no more than is undone.
        if (losses.undone > 2 * losses.paused || losses.paused > 2 * losses.undone)
            lengthens_ = losses.undone > losses.paused;
        else if (loss > lastLoss_)
            lengthens_ = !lengthens_;
        lastLoss_ = loss;
        if (lengthens_ && losses.undone > 0)
            length_ = std::clamp(length_ * stride, shortest * step, longest * step);
        else
            length_ = length_ > shortest * step ? length_ / stride : 0;
    }

    Pause pause_;
    Losses losses_;
    double length_ = 0;
    double lastLoss_ = 0;
    bool lengthens_ = true;
};

} // namespace vsim::kernel
