// How much of its time a worker has had nothing to run.
#pragma once

#include "kernel/transport/link.h"

namespace vsim::kernel {

// A busy worker reads no clock.
class Timesheet {
public:
    explicit Timesheet(const Link& link) : link_(link) {}

    [[nodiscard]] double now() const { return link_.now(); }
    [[nodiscard]] double idle(double now) const { return idle_ + (waiting_ ? now - since_ : 0); }

    void beforeSteps() {
        if (!waiting_) return;
        const double now = link_.now();
        idle_ += now - std::exchange(since_, now);
    }

    void afterSteps(bool ranAny) {
        if (!ranAny && !waiting_) since_ = link_.now();
        waiting_ = !ranAny;
    }

private:
    const Link& link_;
    bool waiting_ = false;
    double since_ = 0;
    double idle_ = 0;
};

} // namespace vsim::kernel
