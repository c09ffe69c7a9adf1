// What the LPs of one worker share.
#pragma once

#include "kernel/core/stepper.h"
#include "kernel/policies/policies.h"
#include "kernel/statistics.h"
#include "kernel/timewarp/memory_budget.h"
#include "kernel/timewarp/sampler.h"
#include "kernel/timewarp/timesheet.h"

namespace vsim::kernel {

struct Workshop {
    Workshop(const Application& application, const Options& options, Clock& clock)
        : policies(options), stepper(application, feed, pool), memory(options), sampler(options), timesheet(clock) {}

    Policies policies;
    BufferPool pool;
    Feed feed;
    Stepper stepper;
    Fifo<Address> antiMessages;      // still to be sent
    Fifo<HeldRecord> certainRecords; // still to be released

    Progress progress;
    Counts counts;
    MemoryBudget memory;
    Sampler sampler;
    Timesheet timesheet;
    std::uint64_t bytesSaved = 0;
    // Sums of Step::work and Step::charge(), coasting forward included.
    std::uint64_t work = 0;
    double charge = 0;
};

} // namespace vsim::kernel
