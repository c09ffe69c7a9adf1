// Conservative synchronisation: a step runs only once all its messages are known to have arrived.
#pragma once

#include "kernel/conservative/channels.h"
#include "kernel/core/limits.h"
#include "kernel/core/timeline.h"
#include "kernel/timewarp/engine.h"
#include "kernel/timewarp/workshop.h"

#include <exception>

namespace vsim::kernel {

// No step is ever undone. But a stop, a failure or an interrupt elsewhere may end the run before a step that has
// already run here, so its records, its counts and its exception wait for GVT.
class ConservativeEngine final : public Engine {
public:
    ConservativeEngine(std::uint32_t worker, const Placement& placement, const Limits& limits, Workshop& shop,
                       Gvt& gvt);

    void load(const Application& application) override;
    Effort runSteps(Effort effort, bool mayRunAhead) override;
    void receive(const Packet& packet) override;
    [[nodiscard]] Timestamp next() const override { return failure_ ? failedAt_ : timeline_.next(); }
    Timestamp earliestStop() override { return stop_; }
    void reporting(Report& own) override;
    void roundEnded(const Report& all) override;
    [[nodiscard]] bool wantsGvt() const override;
    [[nodiscard]] bool collectionIsCheap() const override { return true; }
    void collectFossils(bool last) override;
    const Lp& committedLp(std::uint32_t slot) override { return timeline_.lp(slot); }

private:
    struct UncommittedStep {
        Timestamp time;
        std::uint32_t events;
        std::uint32_t bytes; // that it holds here or has sent to other workers
        double worth;
    };

    [[nodiscard]] bool mayRun(Timestamp time, bool mayRunAhead) const;
    Effort runStep(Timestamp now);
    std::size_t deliverOutput(Timestamp now);
    void sendNullMessages();

    std::uint32_t worker_;
    const Placement& placement_;
    Timestamp horizon_;
    Workshop& shop_;
    Gvt& gvt_;
    Timeline timeline_;
    std::unique_ptr<Channels> channels_; // from load()
    // Not if a stop on another worker could leave the final states too far on.
    bool usesLookahead_ = false;
    Timestamp clear_; // all messages before this have arrived
    std::uint32_t idlePromises_ = 0;

    // No other worker has a step left before this. It lets the worker that holds GVT run on without lookahead.
    Timestamp othersFloor_;
    Timestamp reportedNext_;
    Timestamp dueSinceReport_; // of the earliest message that has left since then

    // In the order of time.
    Fifo<UncommittedStep> steps_;
    Fifo<HeldRecord> records_;
    std::uint64_t bytesUncommitted_ = 0;
    Timestamp stop_ = Timestamp::never();
    std::exception_ptr failure_;
    Timestamp failedAt_;
};

} // namespace vsim::kernel
