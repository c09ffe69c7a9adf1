// An LP with its history: what it takes to undo its steps, and to forget them once GVT has passed.
#pragma once

#include "kernel/timewarp/outbox.h"

#include <memory>

namespace vsim::kernel {

// A rollback only cuts the history short. The state is put right when it is next needed, so a burst of stragglers
// and anti-messages costs one restore.
//
// The first step in each feed block has a checkpoint. Coasting forward therefore stays within one block, and an LP
// that lies idle needs none of those that GVT has passed.
class OptimisticLp {
public:
    void start(LpId id, std::uint32_t slot, std::unique_ptr<Lp> lp) {
        owner_ = {id, slot};
        lp_ = std::move(lp);
    }

    [[nodiscard]] Timestamp next() const { return frozen_ ? Timestamp::never() : std::min(wake_, inbox_.nextDue()); }

    // The time of the LP's stop record. It runs no further unless that is undone.
    [[nodiscard]] Timestamp stop() const { return frozen_ ? latest_ : Timestamp::never(); }
    [[nodiscard]] bool frozen() const { return frozen_; }

    // The next step has been abandoned so often that it waits for GVT.
    [[nodiscard]] bool awaitsGvt() const { return abandonments_ >= mostAbandonments; }

    // Whether collectFossils() has anything left to do.
    [[nodiscard]] bool unsettled() const { return hasUncommittedSteps() || stale_; }
    [[nodiscard]] bool hasUncommittedSteps() const { return committed_ < steps_.size(); }
    [[nodiscard]] Timestamp latestStep() const { return latest_; }

    void receive(const MessageId& id, const Payload& payload, Workshop& shop) {
        if (id.due() <= latest_) rollBack(id.due(), shop);
        inbox_.insert(id, payload);
    }

    void annihilate(const MessageId& id, Workshop& shop) {
        if (id.due() <= latest_) rollBack(id.due(), shop);
        inbox_.annihilate(id, shop.pool);
    }

    [[gnu::always_inline]] void prefetchForStep() const {
        inbox_.prefetchBack();
        steps_.prefetchBack();
        outbox_.prefetchBack();
        prefetch(lp_.get(), likelyLpBytes);
    }

    // Runs the step at next(), and leaves its messages in the stepper. The caller shows each to repeats() if
    // hasUndoneMessages(), delivers it unless it does repeat, and then gives it to keep(). Returns its load,
    // unless it was abandoned.
    std::optional<float> runStep(Timestamp now, Workshop& shop);

    [[nodiscard]] bool hasUndoneMessages() const { return outbox_.hasUndone(); }
    bool repeats(const Outgoing& message, Workshop& shop) { return outbox_.repeats(message, owner_, shop); }

    // What a step at GVT sends is never cancelled. That spares the outboxes the burst with which most runs begin.
    void keep(const Outgoing& message, bool lent, Workshop& shop) {
        if (message.address.id.sent() > shop.progress.gvt)
            outbox_.keep(message, lent);
        else if (!lent)
            message.payload.release(shop.pool);
    }

    // Must follow whatever makes next() later.
    void expireUndoneMessages(Workshop& shop) {
        if (outbox_.hasUndone()) outbox_.expire(next(), owner_, shop);
    }

    // Commits the steps before GVT, and drops what no rollback can need.
    void collectFossils(Workshop& shop);

    // Puts the state right after a rollback, if that has not happened yet.
    void recover(Workshop& shop) {
        if (stale_) restoreAndCoast(shop);
    }

    // Undoes what has not committed, at the end of the run.
    const Lp& committed(Workshop& shop) {
        if (hasUncommittedSteps()) rollBack(shop.progress.gvt, shop);
        recover(shop);
        return *lp_;
    }

    // These serve balancing and migration, and are in optimistic_lp_luggage.cpp.

    [[nodiscard]] bool isVacant() const { return !lp_; }
    [[nodiscard]] const LpProfile& profile() const { return profile_; }
    [[nodiscard]] const Inbox& inbox() const { return inbox_; }
    bool reclaim(const MessageId& id) { return outbox_.reclaim(id); }

    // Undoes the steps that cannot travel, since their checkpoints are not whole states.
    void prepareToLeave(Workshop& shop);

    // How far GVT may go while the LP is under way.
    [[nodiscard]] Timestamp floor() const {
        return records_.empty() ? next() : std::min(next(), records_.front().id.time);
    }

    // Appends state, messages and history, and gives up all but the payloads of its inbox.
    std::unique_ptr<Lp> pack(Buffer& out, Workshop& shop);
    // Follows start().
    void unpack(Bytes& in, Workshop& shop);

    // The rest serve the memory limit.

    void listStepsAfter(Timestamp time, std::vector<Timestamp>& times) const;

    // Undoes the steps from `time` on, and cancels all that undone steps have sent.
    void takeBack(Timestamp time, Workshop& shop);

    // If no step is uncommitted, drops the history that only saves the next step a checkpoint.
    [[gnu::noinline]] void shed(Workshop& shop);

    [[nodiscard]] std::size_t spareBytes() const;
    void trim();

private:
    // The timestamps are taken apart to save their padding.
    struct PastStep {
        Ticks tick;
        Ticks wakeTick; // of the wake before the step
        std::uint32_t delta;
        std::uint32_t wakeDelta;
        Buffer* checkpoint; // of the state before the step, or null
        std::uint32_t events;
        float worth;
        float load;
        std::uint32_t bytes; // of history

        [[nodiscard]] Timestamp time() const { return {tick, delta}; }
    };

    static constexpr std::uint8_t mostAbandonments = 3;

    void packSteps(Buffer& out, Workshop& shop);
    void unpackSteps(Bytes& in, Workshop& shop);
    Buffer* checkpointIfDue(Timestamp now, Workshop& shop);
    Buffer* save(Workshop& shop);
    Buffer* exchangeCheckpoint(Buffer* checkpoint, Workshop& shop);
    void dropCheckpoint(Workshop& shop);
    void startInterval(Timestamp now, Workshop& shop);
    void spend(const Step& step, Workshop& shop);
    Step speculate(Timestamp now, Workshop& shop);
    void remember(Timestamp now, const Step& step, Buffer* checkpoint, Workshop& shop);
    [[gnu::noinline]] void rollBack(Timestamp time, Workshop& shop);
    void undoSteps(Timestamp time, Workshop& shop);
    [[gnu::noinline]] void restoreAndCoast(Workshop& shop);
    void dropStepsBefore(std::size_t index, Workshop& shop);

    // What an arriving message touches comes first.
    Inbox inbox_;
    Timestamp wake_;
    Timestamp latest_; // of the last step that stands; if that has been dropped, no later than GVT
    bool frozen_ = false;
    bool stale_ = false;       // the state is still that of undone steps
    bool incremental_ = false; // a checkpoint has left something out
    std::uint8_t abandonments_ = 0;
    std::uint32_t committed_ = 0; // of steps_, those kept only for coasting forward
    Fifo<PastStep> steps_;        // any that can be undone has a checkpoint, or comes after one that has
    Outbox::Owner owner_{};
    std::unique_ptr<Lp> lp_;
    Buffer* checkpoint_ = nullptr; // left by a rollback: the state after all of steps_
    Interval untilCheckpoint_;
    Timestamp feedBlockEnd_;
    Outbox outbox_;
    Fifo<HeldRecord> records_;
    LpProfile profile_;
};

} // namespace vsim::kernel
