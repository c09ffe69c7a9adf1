// The messages that wait for a worker's turn.
#pragma once

#include "kernel/timewarp/postbox.h"

#include <utility>
#include <vector>

namespace vsim::kernel {

class SendQueue final : public Postbox {
public:
    struct Waiting {
        Address address;
        Payload payload;
    };

    explicit SendQueue(BufferPool& pool) : pool_(pool) {}

    // An anti-message goes no further. It only shows that a step which had sent something is undone.
    void post(PacketKind kind, const Address& address, Bytes payload) override {
        if (kind == PacketKind::Message)
            waiting_.push_back({address, Payload(payload, pool_)});
        else
            undone_ = std::min(undone_, address.id.sent());
    }

    // The earliest such step since the last call.
    Timestamp takeUndone() { return std::exchange(undone_, Timestamp::never()); }

    // By the time at which they were sent.
    std::span<const Waiting> sorted() {
        std::ranges::sort(waiting_, {}, [](const Waiting& each) { return each.address.id.sent(); });
        return waiting_;
    }

    void dropSentFrom(Timestamp time) {
        std::erase_if(waiting_, [&](const Waiting& each) {
            if (each.address.id.sent() < time) return false;
            each.payload.release(pool_);
            return true;
        });
    }

    void clear() { dropSentFrom({}); }

private:
    BufferPool& pool_;
    std::vector<Waiting> waiting_;
    Timestamp undone_ = Timestamp::never();
};

} // namespace vsim::kernel
