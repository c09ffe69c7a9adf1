// How long a worker can wait without holding up the run.
#pragma once

#include <algorithm>

namespace vsim::kernel::neural {

// GVT is some steps old when a worker hears of it. One that waited for it would send stragglers to those that had not.
// So a wait ends in time for the worker to run a little faster than it has been getting on.
class Slack {
public:
    // On the clock. Only a ratio of loads counts, so they may be rough.
    [[nodiscard]] double end() const { return end_; }

    void ran(double load, double now) {
        constexpr double haste = 1.5;
        constexpr unsigned memory = 4096;
        standing_ += load;
        if (load > 0) end_ = now + (now - since_) * (load / standing_) / haste;
        if (++steps_ % memory != 0) return;
        standing_ /= 2;
        since_ = (since_ + now) / 2;
    }

    void undone(double load) { standing_ = std::max(standing_ - load, 0.0); }

private:
    double end_ = 0;
    // The load that has run and not been undone, and since when.
    double standing_ = 0;
    double since_ = 0;
    unsigned steps_ = 0;
};

} // namespace vsim::kernel::neural
