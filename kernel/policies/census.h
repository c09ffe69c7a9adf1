// What a balancer knows when it plans: the loads of all workers and LPs since the census before.
#pragma once

#include "kernel/timewarp/placement.h"

#include <limits>
#include <utility>
#include <vector>

namespace vsim::kernel {

// Loads and costs are in the unit of Link::now(). On the real machine a load is only an estimate from Step::work.
struct LpLoad {
    std::uint32_t worker = 0;
    bool mayMigrate = true;
    Timestamp next = Timestamp::never();
    double executed = 0;
    double committed = 0;
    // The messages that it has yet to read, and that are due about as far past GVT as that has just come.
    double backlog = 0;
    double moveCost = 0;
};

struct WorkerLoad {
    double elapsed = 0;
    double busy = 0;
    // Sums over its LPs.
    double executed = 0;
    double committed = 0;
};

// A sample, which stands for so many messages.
struct Talk {
    LpId from;
    LpId to;
    float messages;
};

// Where a run stands.
struct Moment {
    Timestamp gvt;
    double time = 0;
    std::uint64_t rounds = 0;
};

struct Census {
    Moment moment;
    std::vector<WorkerLoad> workers;
    std::vector<LpLoad> lps;
    std::vector<Talk> traffic;
    double steps = 0; // committed
    // What a message costs more if it leaves its worker.
    double messageCost = 0;
    // Over less than this, the times say more about the machine than about the load.
    double leastInterval = 0;
    // As last measured: what a census with its plan takes of worker 0, and how long a plan takes to carry out.
    double censusCost = 0;
    double planDelay = 0;

    // Committed load for a unit of time.
    [[nodiscard]] double throughput() const {
        double sum = 0;
        for (const WorkerLoad& worker : workers)
            if (worker.elapsed > 0) sum += worker.committed / worker.elapsed;
        return sum;
    }
};

} // namespace vsim::kernel
