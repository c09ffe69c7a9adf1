// Turner and Xu's bounded Time Warp: nothing runs beyond a bound, which moves on only when all have reached it.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class BoundedTimeWarp final : public Throttle {
public:
    explicit BoundedTimeWarp(const PolicyArgument& width) : width_(width.asTime()) {
        if (width_ == 0) throw OptionError("the distance between bounds must be more than zero");
    }

    // The bounds are the multiples of the width.
    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return next.time.tick - progress.gvt.tick < width_ - progress.gvt.tick % width_;
    }

    [[nodiscard]] std::optional<Ticks> window() const override { return width_; }

private:
    Ticks width_;
};

} // namespace vsim::kernel
