// The part of a worker that a kind of synchronisation supplies: it holds the worker's LPs and decides which may run.
// GVT, the feed, records and the end of the run are the worker's, and the same for every kind.
#pragma once

#include "kernel/policies/policies.h"
#include "kernel/transport/packet.h"
#include "kernel/transport/report.h"

namespace vsim::kernel {

class Engine {
public:
    virtual ~Engine() = default;

    virtual void load(const Application& application) = 0;

    // Runs steps until they have taken `effort`, or none may run. Returns what they took.
    virtual Effort runSteps(Effort effort, bool mayRunAhead) = 0;

    // Takes what another worker's engine has sent.
    virtual void receive(const Packet& packet) = 0;

    // The earliest time at which this engine may still run a step or cause one.
    [[nodiscard]] virtual Timestamp next() const = 0;
    virtual Timestamp earliestStop() = 0;

    // The worker has joined a round of GVT; it is reporting next() to it; the round has ended with the last such
    // reports of all workers, and the run goes on.
    virtual void joinedRound() {}
    virtual void reporting(Report& /*own*/) {}
    virtual void roundEnded(const Report& /*all*/) {}

    // Whether a busy worker should join the next GVT round before it is due.
    [[nodiscard]] virtual bool wantsGvt() const = 0;

    // Whether it should join none while it is busy.
    [[nodiscard]] virtual bool defersGvt() const { return false; }

    // Whether enough steps have run to pay for a collection.
    [[nodiscard]] virtual bool collectionIsCheap() const = 0;

    // Commits what lies before GVT. After the `last` collection no step may run.
    virtual void collectFossils(bool last) = 0;

    // After the last collection: the LP in the state that its last committed step left.
    virtual const Lp& committedLp(std::uint32_t slot) = 0;
};

} // namespace vsim::kernel
