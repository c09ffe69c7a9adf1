// What a worker tells worker 0 for a census. All are sums since the run began, so they stay right as LPs move.
#pragma once

#include "kernel/policies/census.h"
#include "kernel/transport/packing.h"

namespace vsim::kernel {

// The time that a worker has spent on packing, making and unpacking LPs, and the bulk of those that it got for that.
struct Removals {
    double time = 0;
    double bulk = 0;

    static double bulkOf(std::size_t stateBytes) {
        constexpr double leastBulk = 512;
        return leastBulk + static_cast<double>(stateBytes);
    }
};

struct WorkerReading {
    std::uint32_t worker = 0;
    double now = 0;
    double idle = 0;
    double loading = 0; // the time that making its first LPs took
    Removals removals;
    std::uint64_t stepsCommitted = 0;
};

struct LpReading {
    LpId lp{};
    std::uint32_t backlog = 0;
    Timestamp next;
    double executed = 0;
    double committed = 0;
    std::uint64_t stateBytes = 0;
};

struct Answer {
    WorkerReading worker;
    std::vector<LpReading> lps;
    std::vector<Talk> traffic; // since the last answer

    [[nodiscard]] Buffer packed() const {
        Buffer out;
        putValue(out, worker);
        putList(out, lps);
        putList(out, traffic);
        return out;
    }

    static Answer unpack(Bytes in) {
        return {takeFront<WorkerReading>(in), takeList<LpReading>(in), takeList<Talk>(in)};
    }
};

} // namespace vsim::kernel
