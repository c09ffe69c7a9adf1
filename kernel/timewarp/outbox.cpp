#include "kernel/timewarp/outbox.h"

#include "kernel/transport/packing.h"

namespace vsim::kernel {
namespace {

void noteComparison(bool repeated, std::uint32_t slot, Workshop& shop) {
    ++(repeated ? shop.counts.messagesRepeated : shop.counts.messagesNotRepeated);
    shop.policies.cancellation->observe(slot, repeated, shop.counts);
}

} // namespace

// The latest first, so that each anti-message finds its message at the end of the receiver's inbox.
void Outbox::undo(Timestamp time, Fate fate, Owner owner, Workshop& shop) {
    for (; !sent_.empty() && sent_.back().sent() >= time; sent_.dropBack()) {
        Sent& message = sent_.back();
        message.cancelled = fate != Fate::Hold;
        if (message.cancelled) shop.antiMessages.push(message.address(owner.id));
        if (fate == Fate::Cancel) {
            if (!message.lent) message.payload.release(shop.pool);
            continue;
        }
        if (message.lent) message.payload = Payload(message.payload.bytes(), shop.pool);
        shop.memory.take(bytesFor(message.payload));
        undone_.push(message);
    }
}

bool Outbox::repeats(const Outgoing& message, Owner owner, Workshop& shop) {
    const auto& [id, receiver] = message.address;
    if (undone_.empty() || undone_.back().sent() != id.sent() || undone_.back().index != id.index) return false;
    Sent& old = undone_.back();
    const bool same = old.receiver == receiver && old.address(owner.id).id == id &&
                      std::ranges::equal(old.payload.bytes(), message.payload.bytes());
    noteComparison(same, owner.slot, shop);
    const bool stands = same && !old.cancelled;
    if (stands) old.cancelled = true; // only so that drop() sends no anti-message
    drop(1, owner, shop);
    return stands;
}

void Outbox::expire(Timestamp next, Owner owner, Workshop& shop) {
    std::size_t count = 0;
    for (; count < undone_.size() && undone_[undone_.size() - 1 - count].sent() < next; ++count)
        noteComparison(false, owner.slot, shop);
    drop(count, owner, shop);
}

void Outbox::drop(std::size_t count, Owner owner, Workshop& shop) {
    for (const Sent& message : std::span(undone_.end() - count, count)) {
        if (!message.cancelled) shop.antiMessages.push(message.address(owner.id));
        shop.memory.give(bytesFor(message.payload));
        message.payload.release(shop.pool);
    }
    undone_.dropBack(count);
}

bool Outbox::reclaim(const MessageId& id) {
    const auto name = [](const Sent& message) { return std::pair(message.sent(), std::uint32_t{message.index}); };
    Sent* const found = std::ranges::lower_bound(sent_, std::pair(id.sent(), id.index), {}, name);
    if (found == sent_.end() || name(*found) != std::pair(id.sent(), id.index) || !found->lent) return false;
    found->lent = false;
    return true;
}

void Outbox::pack(Buffer& out, Workshop& shop) {
    for (Fifo<Sent>* const messages : {&sent_, &undone_}) {
        putValue(out, messages->size());
        for (const Sent& message : *messages) {
            putValue(out, message);
            putBytes(out, message.payload.bytes());
            if (messages == &undone_) shop.memory.give(bytesFor(message.payload));
            if (messages == &undone_ || !message.lent) message.payload.release(shop.pool);
        }
        messages->clear();
    }
}

void Outbox::unpack(Bytes& in, Workshop& shop) {
    for (Fifo<Sent>* const messages : {&sent_, &undone_}) {
        for (auto count = takeFront<std::size_t>(in); count > 0; --count) {
            auto message = takeFront<Sent>(in);
            message.lent = false;
            message.payload = Payload(takeBytes(in), shop.pool);
            if (messages == &undone_) shop.memory.take(bytesFor(message.payload));
            messages->push(message);
        }
    }
}

void Outbox::trim() {
    sent_.trim();
    undone_.trim();
}

} // namespace vsim::kernel
