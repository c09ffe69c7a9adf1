#include "vhdl-rt/cluster/calendar.h"

#include <algorithm>

namespace vsim::rt {

Calendar::Lane Calendar::lane(kernel::Ticks delay) {
    const auto [known, added] = laneOf_.try_emplace(delay, static_cast<Lane>(lanes_.size()));
    if (added) lanes_.push_back({.delay = delay});
    return known->second;
}

std::vector<Calendar::Entry>::iterator Calendar::placeOf(kernel::Timestamp time) {
    const auto isLater = [&](const Entry& entry) { return entry.time > time; };
    constexpr std::size_t few = 16;
    if (order_.size() > few || gap_ != 0)
        return std::partition_point(order_.begin() + static_cast<std::ptrdiff_t>(gap_), order_.end(), isLater);
    // Counting has no branch to mispredict, and ticks seldom tie.
    std::ptrdiff_t later = 0;
    for (const Entry& entry : order_) later += entry.time.tick > time.tick ? 1 : 0;
    return std::find_if_not(order_.begin() + later, order_.end(), isLater);
}

Calendar::BucketId Calendar::find(kernel::Timestamp time) {
    const auto place = time < next() ? order_.end() : placeOf(time);
    if (place != order_.end() && place->time == time) return place->bucket;

    auto id = static_cast<BucketId>(buckets_.size());
    if (free_.empty()) {
        buckets_.emplace_back();
    } else {
        id = free_.back();
        free_.pop_back();
    }
    buckets_[id].time = time;
    constexpr std::ptrdiff_t manyToMove = 256;
    const std::ptrdiff_t earlier = order_.end() - place;
    Entry& entry = earlier == 0 ? order_.emplace_back()
                   : earlier > manyToMove && 2 * earlier > std::ssize(pending())
                       ? insertNearFront(pending().size() - earlier)
                       : *order_.emplace(place);
    entry.time = time;
    entry.bucket = id;
    return id;
}

Calendar::Entry& Calendar::insertNearFront(std::size_t later) {
    if (gap_ == 0) {
        gap_ = order_.size();
        order_.insert(order_.begin(), gap_, {kernel::Timestamp::never(), noBucket});
    }
    Entry* const first = &order_[--gap_];
    return *std::copy(first + 1, first + 1 + later, first);
}

void Calendar::cancelTimeout(kernel::Timestamp time, std::uint32_t process) {
    const auto place = placeOf(time);
    Bucket& bucket = buckets_[place->bucket];
    bucket.timeouts.erase(std::ranges::find(bucket.timeouts, process));
    if (!bucket.timeouts.empty() || !bucket.gates.empty() || !bucket.waveforms.empty()) return;
    release(place->bucket);
    order_.erase(place);
}

void Calendar::save(StateWriter& out) const {
    out.put(static_cast<std::uint32_t>(pending().size()));
    for (const Entry& entry : pending()) {
        const Bucket& bucket = buckets_[entry.bucket];
        out.put(entry.time);
        out.putSized(bucket.gates);
        out.putSized(bucket.waveforms);
        out.putSized(bucket.timeouts);
    }
}

void Calendar::restore(StateReader& in) {
    for (const Entry& entry : pending()) release(entry.bucket);
    order_.clear();
    gap_ = 0;
    for (auto count = in.get<std::uint32_t>(); count != 0; --count) {
        Bucket& bucket = buckets_[at(in.get<kernel::Timestamp>())];
        in.getSized(bucket.gates);
        in.getSized(bucket.waveforms);
        in.getSized(bucket.timeouts);
    }
}

} // namespace vsim::rt
