// Messages to other workers that a throttle holds back until the steps that sent them are certain.
#pragma once

#include "kernel/core/inbox.h"

#include <map>
#include <set>
#include <tuple>

namespace vsim::kernel {

class Dock {
public:
    [[nodiscard]] bool empty() const { return held_.empty(); }
    [[nodiscard]] Timestamp earliestDue() const { return dues_.empty() ? Timestamp::never() : *dues_.begin(); }

    void hold(const Address& address, Bytes payload) {
        held_.emplace(keyOf(address.id), Held{address, {payload.begin(), payload.end()}});
        dues_.insert(address.id.due());
    }

    // Returns whether the message was here.
    bool cancel(const Address& address) {
        const auto found = held_.find(keyOf(address.id));
        if (found == held_.end()) return false;
        remove(found);
        return true;
    }

    // Gives those that were sent before `time` to `send(address, payload)`.
    void releaseBefore(Timestamp time, const auto& send) {
        while (!held_.empty() && held_.begin()->second.address.id.sent() < time) {
            const Held message = remove(held_.begin());
            send(message.address, Bytes(message.payload));
        }
    }

private:
    using Key = std::tuple<Timestamp, LpId, std::uint32_t>;

    struct Held {
        Address address;
        Buffer payload;
    };

    static Key keyOf(const MessageId& id) { return {id.sent(), id.sender, id.index}; }

    Held remove(std::map<Key, Held>::iterator place) {
        dues_.erase(dues_.find(place->second.address.id.due()));
        return std::move(held_.extract(place).mapped());
    }

    std::map<Key, Held> held_;
    std::multiset<Timestamp> dues_;
};

} // namespace vsim::kernel
