// Tells how much of its time a thread loses to others that want its core.
#pragma once

#include "kernel/core/stopwatch.h"

#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <optional>
#include <utility>

namespace vsim::kernel {

// Make and use it on one thread.
class CrowdingGauge {
public:
    void noteSleep(double seconds) { slept_ += seconds; }

    // The share of the time since the last answer that was lost. There is one only every few time slices, and
    // it is the lesser of two in a row, since the system takes a moment to part threads that start on one core.
    std::optional<double> read() {
        constexpr double window = 8e-3;
        const double elapsed = watch_.seconds();
        if (elapsed < window) return {};
        const CrowdingGauge before = std::exchange(*this, {});
        // Without a preemption, the time went to input and output, or to the host of a virtual machine.
        if (preemptions_ != before.preemptions_) lost_ = 1 - (running_ - before.running_ + before.slept_) / elapsed;
        return std::min(lost_, before.lost_);
    }

private:
    static double secondsRunning() {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
    }

    static long preemptions() {
        rusage usage{};
        getrusage(RUSAGE_THREAD, &usage);
        return usage.ru_nivcsw;
    }

    Stopwatch watch_;
    double running_ = secondsRunning();
    long preemptions_ = preemptions();
    double slept_ = 0;
    double lost_ = 0;
};

} // namespace vsim::kernel
