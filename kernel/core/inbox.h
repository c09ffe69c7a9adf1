// The messages of one LP, in the order in which it gets them.
#pragma once

#include "kernel/core/buffer_pool.h"
#include "kernel/core/fifo.h"

#include <algorithm>
#include <stdexcept>

namespace vsim::kernel {

// Names a message, and orders it among those of its receiver. It holds no running counter, so a step that is run
// again gives its messages the same names.
struct MessageId {
    // The two timestamps are taken apart, since their padding would make an inbox a sixth larger.
    Ticks dueTick;
    std::uint32_t dueDelta;
    LpId sender;
    Ticks sentTick;
    std::uint32_t sentDelta;
    std::uint32_t index;

    [[nodiscard]] Timestamp due() const { return {dueTick, dueDelta}; }
    [[nodiscard]] Timestamp sent() const { return {sentTick, sentDelta}; }

    friend auto operator<=>(const MessageId&, const MessageId&) = default;
};

// All that an anti-message needs.
struct Address {
    MessageId id;
    LpId receiver;
};

struct Envelope {
    MessageId id;
    Payload payload;
};

// Messages that have been read stay in front of the unread ones until they are discarded, so a rollback only moves
// the mark between the two.
class Inbox {
public:
    [[nodiscard]] Timestamp nextDue() const {
        return read_ == messages_.size() ? Timestamp::never() : messages_[read_].id.due();
    }

    // The message must sort after all that have been read.
    void insert(const MessageId& id, const Payload& payload) {
        Envelope* place = messages_.extend();
        for (const Envelope* first = messages_.begin(); place != first && id < place[-1].id; --place)
            *place = place[-1];
        *place = {id, payload};
    }

    // The message must be unread.
    void annihilate(const MessageId& id, BufferPool& pool) {
        Envelope* found = std::ranges::lower_bound(messages_.begin() + read_, messages_.end(), id, {}, &Envelope::id);
        if (found == messages_.end() || found->id != id) throw std::logic_error("an anti-message found no message");
        found->payload.release(pool);
        messages_.erase(found);
    }

    // Reads the messages that are due at `now`. They stay valid until the inbox changes.
    std::span<const Message> read(Timestamp now, Fifo<Message>& scratch) {
        scratch.clear();
        const Envelope* next = messages_.begin() + read_;
        for (; next != messages_.end() && next->id.due() == now; ++next, ++read_)
            scratch.push({next->id.sender, next->payload.bytes()});
        return scratch;
    }

    [[gnu::always_inline]] void prefetchBack() const { messages_.prefetchBack(); }

    void unreadFrom(Timestamp time) {
        while (read_ > 0 && messages_[read_ - 1].id.due() >= time) --read_;
    }

    // Discards only what has been read.
    void discardBefore(Timestamp time, BufferPool& pool) {
        std::size_t count = 0;
        for (; count < read_ && messages_[count].id.due() < time; ++count) messages_[count].payload.release(pool);
        messages_.dropFront(count);
        read_ -= count;
    }

    [[nodiscard]] std::span<const Envelope> all() const { return messages_; }
    [[nodiscard]] std::size_t readCount() const { return read_; }
    void markRead(std::size_t count) { read_ = count; }

    [[nodiscard]] std::size_t unreadBefore(Timestamp time) const {
        const auto unread = all().subspan(read_);
        return std::ranges::partition_point(unread, [&](const Envelope& each) { return each.id.due() < time; }) -
               unread.begin();
    }

    [[nodiscard]] std::size_t spareBytes() const { return messages_.spareBytes(); }
    void trim() { messages_.trim(); }

private:
    Fifo<Envelope> messages_;
    std::size_t read_ = 0;
};

} // namespace vsim::kernel
