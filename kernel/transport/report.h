// One worker's share of a GVT reduction, or the shares of several merged.
#pragma once

#include "kernel/timestamp.h"

#include <algorithm>

namespace vsim::kernel {

// How the workers are getting on.
struct Pulse {
    // Sums of steps. They wrap round, so only the differences of the first two mean anything.
    std::uint32_t committed = 0;
    std::uint32_t undone = 0;
    std::uint32_t uncommitted = 0;
    // The greatest of each: how many ticks past GVT a step has run, and Link::now().
    float lead = 0;
    double time = 0;

    void merge(const Pulse& other) {
        committed += other.committed;
        undone += other.undone;
        uncommitted += other.uncommitted;
        lead = std::max(lead, other.lead);
        time = std::max(time, other.time);
    }
};

struct Report {
    // The earliest step that is waiting to run.
    Timestamp next = Timestamp::never();
    // The earliest message or anti-message sent since the round began.
    Timestamp sent = Timestamp::never();
    // The earliest stop record, committed or not.
    Timestamp stop = Timestamp::never();
    // All records before this time were sent to worker 0 before the round began.
    Timestamp released = Timestamp::never();
    // Packets from before the round: those sent less those received.
    std::int64_t inTransit = 0;
    // By an interrupt or an exception.
    bool halted = false;
    // Some LP is on its way to another worker, or about to leave.
    bool migrating = false;
    // How many plans of migration every worker had adopted before the round began.
    std::uint32_t plans = std::numeric_limits<std::uint32_t>::max();
    // What `next` would be without the worker that has it.
    Timestamp runnerUp = Timestamp::never();
    Pulse pulse;

    [[nodiscard]] Timestamp gvt() const { return std::min(next, sent); }

    void merge(const Report& other) {
        runnerUp = std::min({runnerUp, other.runnerUp, std::max(next, other.next)});
        next = std::min(next, other.next);
        sent = std::min(sent, other.sent);
        stop = std::min(stop, other.stop);
        released = std::min(released, other.released);
        inTransit += other.inTransit;
        halted = halted || other.halted;
        migrating = migrating || other.migrating;
        plans = std::min(plans, other.plans);
        pulse.merge(other.pulse);
    }
};

} // namespace vsim::kernel
