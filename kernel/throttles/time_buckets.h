// Steinman's breathing time buckets: in each cycle a worker runs up to the earliest message that it has made for
// another, and then waits for all. The round of GVT finds the global event horizon, and what lies before it leaves.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class TimeBuckets final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.heldMessages = true, .cycles = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return !waiting_ && next.time < progress.eventHorizon && ++steps_ <= longestCycle;
    }

    bool mayLeave(const Progress& /*progress*/) override { return false; }
    void joinedRound() override { waiting_ = true; }

    void observe(const Pulse& /*all*/) override {
        waiting_ = false;
        steps_ = 0;
    }

private:
    // A worker that sends nothing has no horizon of its own, and the others wait for it.
    static constexpr std::uint32_t longestCycle = 256;

    bool waiting_ = false;
    std::uint32_t steps_ = 0;
};

} // namespace vsim::kernel
