// Finds the earliest of a set of slots, each of which has a time.
#pragma once

#include "kernel/timestamp.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace vsim::kernel {

// A tournament tree. Unlike a heap it is updated along a path that is known beforehand, so there is no branch to
// mispredict, and the cache misses of a large one overlap.
class Agenda {
public:
    struct Entry {
        Timestamp time;
        std::uint32_t slot;
    };

    // Every slot starts at (0, 0).
    explicit Agenda(std::uint32_t slots)
        : leaves_(std::max(slots, 1U)), nodes_(2 * leaves_, keyOf(Timestamp::never(), 0)) {
        for (std::uint32_t slot = 0; slot < slots; ++slot) nodes_[leaves_ + slot] = keyOf({}, slot);
        for (std::size_t node = leaves_ - 1; node > 0; --node)
            nodes_[node] = std::min(nodes_[2 * node], nodes_[2 * node + 1]);
    }

    // Of equal times, the lowest slot.
    [[nodiscard]] Entry first() const { return entryOf(nodes_[1]); }

    // Going round the slots from `slot`, the next whose time is before `bound`. If there is none, first().
    [[nodiscard]] Entry nextBefore(Timestamp bound, std::uint32_t slot) const {
        const Key limit = keyOf(bound, 0);
        if (nodes_[1] >= limit) return first();
        std::size_t node = leaves_ + slot;
        while (node > 1 && (node % 2 == 1 || nodes_[node + 1] >= limit)) node /= 2;
        if (node > 1) ++node;
        while (node < leaves_) node = 2 * node + (nodes_[2 * node] < limit ? 0 : 1);
        return entryOf(nodes_[node]);
    }

    // The new slots have no time.
    void growTo(std::uint32_t slots) {
        if (slots <= leaves_) return;
        Agenda larger(slots);
        for (std::uint32_t slot = 0; slot < slots; ++slot)
            larger.set(slot, slot < leaves_ ? entryOf(nodes_[leaves_ + slot]).time : Timestamp::never());
        *this = std::move(larger);
    }

    void set(std::uint32_t slot, Timestamp time) {
        Key* nodes = nodes_.data();
        Key key = keyOf(time, slot);
        std::size_t node = leaves_ + slot;
        if (nodes[node] == key) return;
        for (; node > 1; node /= 2) {
            nodes[node] = key;
            const Key rival = nodes[node ^ 1];
            key = rival < key ? rival : key;
        }
        nodes[1] = key;
    }

private:
    __extension__ using Key = unsigned __int128;

    static Key keyOf(Timestamp time, std::uint32_t slot) {
        return Key{time.tick} << 64 | (std::uint64_t{time.delta} << 32 | slot);
    }

    static Entry entryOf(Key key) {
        return {{static_cast<Ticks>(key >> 64), static_cast<std::uint32_t>(key >> 32)},
                static_cast<std::uint32_t>(key)};
    }

    std::size_t leaves_;
    std::vector<Key> nodes_;
};

} // namespace vsim::kernel
