// The messages that one LP has sent and may yet have to cancel.
#pragma once

#include "kernel/timewarp/workshop.h"

namespace vsim::kernel {

// The messages of undone steps stay here, if the policy says so, until the LP sends them again or passes their time.
// Its next step is therefore never later than they were sent, and so they bound GVT.
class Outbox {
public:
    // The LP whose outbox this is.
    struct Owner {
        LpId id;
        std::uint32_t slot;
    };

    // A message to an LP of the same worker lends its payload, which that keeps for as long as it can be cancelled.
    // Otherwise the outbox takes the payload over.
    void keep(const Outgoing& message, bool lent) {
        const MessageId& id = message.address.id;
        *sent_.extend() = {id.dueTick, id.sentTick, id.dueDelta, id.sentDelta,   message.address.receiver,
                           id.index,   lent,        false,       message.payload};
    }

    [[gnu::always_inline]] void prefetchBack() const { sent_.prefetchBack(); }

    // Forgets what was sent before GVT.
    void commit(Timestamp gvt, BufferPool& pool) {
        const Sent* message = sent_.begin();
        for (; message != sent_.end() && message->sent() < gvt; ++message)
            if (!message->lent) message->payload.release(pool);
        sent_.dropFront(message - sent_.begin());
    }

    // The steps from `time` on have been undone.
    void undo(Timestamp time, Fate fate, Owner owner, Workshop& shop);

    [[nodiscard]] bool hasUndone() const { return !undone_.empty(); }

    // Whether the receiver still has this very message from an undone step. If it has another of that name, the
    // anti-message is queued, and must leave first.
    bool repeats(const Outgoing& message, Owner owner, Workshop& shop);

    // Gives up on the messages of undone steps before the LP's `next`.
    [[gnu::noinline]] void expire(Timestamp next, Owner owner, Workshop& shop);

    // Gives up on them all, without holding it against the LP.
    void cancelUndone(Owner owner, Workshop& shop) { drop(undone_.size(), owner, shop); }

    [[nodiscard]] std::size_t spareBytes() const { return sent_.spareBytes() + undone_.spareBytes(); }
    void trim();

    // The receiver of a message is leaving. Returns whether this had lent its payload, which it then owns.
    bool reclaim(const MessageId& id);

    // For migration. Packing empties it.
    void pack(Buffer& out, Workshop& shop);
    void unpack(Bytes& in, Workshop& shop);

    // What a message takes until it commits, here and at its receiver.
    static std::size_t bytesFor(const Payload& payload) {
        return sizeof(Sent) + sizeof(Envelope) + 2 * payload.bytes().size();
    }

private:
    struct Sent {
        Ticks dueTick;
        Ticks sentTick;
        std::uint32_t dueDelta;
        std::uint32_t sentDelta;
        LpId receiver;
        std::uint32_t index : 30;
        std::uint32_t lent : 1;
        std::uint32_t cancelled : 1;
        Payload payload;

        [[nodiscard]] Timestamp sent() const { return {sentTick, sentDelta}; }
        [[nodiscard]] Address address(LpId sender) const {
            return {{dueTick, dueDelta, sender, sentTick, sentDelta, index}, receiver};
        }
    };

    void drop(std::size_t count, Owner owner, Workshop& shop);

    Fifo<Sent> sent_;
    Fifo<Sent> undone_; // the earliest last
};

} // namespace vsim::kernel
