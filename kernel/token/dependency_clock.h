// What a message depends on, and what a broadcast makes void.
#pragma once

#include "kernel/transport/packing.h"

#include <algorithm>
#include <vector>

namespace vsim::kernel {

// For each worker, the latest of its steps on which something depends. A worker counts as one process: what it sends
// depends on all its earlier steps, and so on every message that was due there by then.
class DependencyClock {
public:
    // A packed clock is a row of these.
    struct Entry {
        Ticks tick;
        std::uint32_t delta;
        std::uint32_t worker;

        [[nodiscard]] Timestamp time() const { return {tick, delta}; }
    };

    explicit DependencyClock(std::uint32_t workers) : times_(workers) {}

    void reset() { std::ranges::fill(times_, Timestamp{}); }
    void advance(std::uint32_t worker, Timestamp time) { times_[worker] = std::max(times_[worker], time); }

    void merge(Bytes packed) {
        while (!packed.empty()) {
            const auto entry = takeFront<Entry>(packed);
            advance(entry.worker, entry.time());
        }
    }

    // Leaves out the steps that can no longer be undone. The result is valid until the next call.
    Bytes packed(Timestamp gvt) {
        entries_.clear();
        for (std::uint32_t worker = 0; worker < times_.size(); ++worker)
            if (const Timestamp time = times_[worker]; time >= gvt && time != Timestamp{})
                entries_.push_back({time.tick, time.delta, worker});
        return std::as_bytes(std::span(entries_));
    }

private:
    std::vector<Timestamp> times_;
    std::vector<Entry> entries_;
};

// For each worker, the time from which a broadcast undoes its steps.
class Cuts {
public:
    explicit Cuts(std::uint32_t workers) : times_(workers, Timestamp::never()) {}

    void reset() {
        std::ranges::fill(times_, Timestamp::never());
        earliest_ = Timestamp::never();
    }

    void add(std::uint32_t worker, Timestamp time) {
        times_[worker] = std::min(times_[worker], time);
        earliest_ = std::min(earliest_, time);
    }

    [[nodiscard]] Timestamp of(std::uint32_t worker) const { return times_[worker]; }
    [[nodiscard]] Timestamp earliest() const { return earliest_; }

    // Whether the packed clock names a step that is undone.
    [[nodiscard]] bool sever(Bytes clock) const {
        while (!clock.empty()) {
            const auto entry = takeFront<DependencyClock::Entry>(clock);
            if (entry.time() >= times_[entry.worker]) return true;
        }
        return false;
    }

private:
    std::vector<Timestamp> times_;
    Timestamp earliest_ = Timestamp::never();
};

} // namespace vsim::kernel
