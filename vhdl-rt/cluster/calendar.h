// What a cluster has scheduled: a bucket for each timestamp that is still to come.
#pragma once

#include "kernel/timestamp.h"
#include "vhdl-rt/cluster/local.h"
#include "vhdl-rt/cluster/state.h"

#include <limits>
#include <map>
#include <vector>

namespace vsim::rt {

// Only timeouts are ever taken out of a bucket. Whoever made an entry checks, when it is due, that it still holds.
struct Bucket {
    kernel::Timestamp time;
    std::vector<Local> gates;
    std::vector<std::uint32_t> waveforms;
    std::vector<std::uint32_t> timeouts;
};

class Calendar {
public:
    using BucketId = std::uint32_t;
    static constexpr BucketId noBucket = std::numeric_limits<BucketId>::max();

    // A delay that is used often. It remembers its bucket for the length of a step.
    enum class Lane : std::uint32_t {};

    struct Entry {
        kernel::Timestamp time;
        BucketId bucket;
    };

    Lane lane(kernel::Ticks delay);

    // Begins a step, and hands over the bucket that is due, if any. It stays valid until release().
    BucketId begin(kernel::Timestamp now) {
        now_ = now;
        ++step_;
        if (next() != now) return noBucket;
        const BucketId due = order_.back().bucket;
        order_.pop_back();
        return due;
    }

    void release(BucketId id) {
        Bucket& bucket = buckets_[id];
        bucket.gates.clear();
        bucket.waveforms.clear();
        bucket.timeouts.clear();
        free_.push_back(id);
    }

    // Most often that is the next delta, whose bucket is the earliest.
    BucketId at(kernel::Timestamp time) {
        return order_.size() != gap_ && order_.back().time == time ? order_.back().bucket : find(time);
    }
    // Gives up the bucket if nothing is left in it, so no lane may be used in the rest of the step.
    void cancelTimeout(kernel::Timestamp time, std::uint32_t process);

    BucketId after(Lane lane) {
        Shortcut& shortcut = lanes_[static_cast<std::uint32_t>(lane)];
        if (shortcut.step != step_) {
            shortcut.step = step_;
            shortcut.bucket = at(now_.after(shortcut.delay));
        }
        return shortcut.bucket;
    }

    Bucket& operator[](BucketId id) { return buckets_[id]; }
    const Bucket& operator[](BucketId id) const { return buckets_[id]; }

    [[nodiscard]] kernel::Timestamp now() const { return now_; }
    [[nodiscard]] kernel::Timestamp next() const {
        return order_.empty() ? kernel::Timestamp::never() : order_.back().time;
    }

    // The latest first.
    [[nodiscard]] std::span<const Entry> pending() const { return std::span(order_).subspan(gap_); }

    // Buckets keep their order over a save and a restore, but not their ids.
    void save(StateWriter& out) const;
    void restore(StateReader& in);

private:
    struct Shortcut {
        kernel::Ticks delay = 0;
        std::uint64_t step = 0;
        BucketId bucket = noBucket;
    };

    [[nodiscard]] std::vector<Entry>::iterator placeOf(kernel::Timestamp time);

    BucketId find(kernel::Timestamp time);
    Entry& insertNearFront(std::size_t later);

    std::vector<Bucket> buckets_;
    std::vector<BucketId> free_;
    // It starts with a gap of entries for never, so that a long calendar can grow at both ends.
    std::vector<Entry> order_;
    std::size_t gap_ = 0;
    std::vector<Shortcut> lanes_;
    std::map<kernel::Ticks, Lane> laneOf_;
    kernel::Timestamp now_;
    // Counts on through rollbacks, so that no lane remembers a bucket across one.
    std::uint64_t step_ = 0;
};

} // namespace vsim::rt
