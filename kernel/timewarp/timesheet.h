// How much of its time a worker has had nothing to run.
#pragma once

#include "kernel/transport/clock.h"

#include <utility>

namespace vsim::kernel {

// A busy worker reads no clock.
class Timesheet {
public:
    explicit Timesheet(Clock& clock) : clock_(clock) {}

    [[nodiscard]] Clock& clock() const { return clock_; }
    [[nodiscard]] double now() const { return clock_.now(); }
    [[nodiscard]] double idle(double now) const { return idle_ + (waiting_ ? now - since_ : 0); }

    void beforeSteps() {
        if (!waiting_) return;
        const double now = clock_.now();
        idle_ += now - std::exchange(since_, now);
    }

    void afterSteps(bool ranAny) {
        if (!ranAny && !waiting_) since_ = clock_.now();
        waiting_ = !ranAny;
    }

private:
    Clock& clock_;
    bool waiting_ = false;
    double since_ = 0;
    double idle_ = 0;
};

} // namespace vsim::kernel
