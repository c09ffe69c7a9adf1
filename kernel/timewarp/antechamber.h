// Where a worker with many LPs keeps messages until their time draws near.
#pragma once

#include "kernel/core/inbox.h"
#include "kernel/core/radix_queue.h"

namespace vsim::kernel {

// Putting a message straight into its inbox touches memory that has long left the cache, and will have left it again
// when the message is due. From here it enters just before its step, and inboxes stay short.
//
// To the LPs this is only a slower link. An anti-message takes the same way as its message, and stays behind it.
class Antechamber {
public:
    struct Guest {
        MessageId id;
        std::uint32_t slot; // of the receiver
        bool cancels;
        Payload payload;

        [[nodiscard]] Timestamp due() const { return id.due(); }
        bool operator<(const Guest& other) const { return due() < other.due(); }
    };

    // Unless it is `wanted`, it holds nothing.
    Antechamber(std::size_t lps, bool wanted) : mostAntiMessages_(lps) {
        if (wanted && lps >= fewestLps) queue_ = std::make_unique<RadixQueue<Guest>>();
    }

    [[nodiscard]] Timestamp next() const { return next_; }

    // Returns false if the guest must go to its LP at once.
    bool hold(const Guest& guest) {
        if (!queue_ || guest.due() <= queue_->frontEnd()) return false;
        queue_->push(guest);
        next_ = std::min(next_, guest.due());
        antiMessages_ += guest.cancels ? 1 : 0;
        return true;
    }

    // Whether guests must be let in before a step at `time`, or so that cancelled messages do not pile up.
    [[nodiscard]] bool mustRelease(Timestamp time) const {
        return next_ != Timestamp::never() && (next_ <= time || antiMessages_ > mostAntiMessages_);
    }

    // The earliest guests, valid until the next call.
    std::span<const Guest> release() {
        queue_->refill();
        const std::span<const Guest> batch = queue_->front();
        queue_->dropFront(batch.size());
        next_ = queue_->next();
        if (antiMessages_ != 0) antiMessages_ -= std::ranges::count(batch, true, &Guest::cancels);
        return batch;
    }

    // Once all guests have been let in ahead of their time, it would else hold none that is due before the last.
    void reopen() {
        if (queue_) queue_ = std::make_unique<RadixQueue<Guest>>();
    }

private:
    // Fewer fit in the cache with all their messages.
    static constexpr std::size_t fewestLps = 1024;

    std::unique_ptr<RadixQueue<Guest>> queue_;
    Timestamp next_ = Timestamp::never();
    std::size_t antiMessages_ = 0;
    std::size_t mostAntiMessages_;
};

} // namespace vsim::kernel
