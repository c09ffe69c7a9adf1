// Holds an LP back while its next step lies more than a fixed time past GVT.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class MovingWindow final : public Throttle {
public:
    explicit MovingWindow(const PolicyArgument& width) : width_(width.asTime()) {}

    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return next.time.tick - progress.gvt.tick <= width_;
    }

    [[nodiscard]] std::optional<Ticks> window() const override { return width_; }

private:
    Ticks width_;
};

} // namespace vsim::kernel
