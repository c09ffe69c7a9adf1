#include "vhdl-rt/cluster/waveforms.h"

namespace vsim::rt {

Waveforms::Driver Waveforms::add(Local net, bool observed) {
    observed_.push_back(observed ? 1 : 0);
    netOf_.push_back(net);
    first_.push_back(none);
    return size() - 1;
}

// IEEE 1076-1993, 8.4.1.
void Waveforms::update(Driver driver, std::int64_t value, Delay delay) {
    reserve();
    const Local net = netOf_[driver];
    const kernel::Timestamp time = calendar_.now().after(delay.after);
    const kernel::Timestamp window = std::min(time, calendar_.now().after(delay.after - delay.reject));

    std::uint32_t* link = &first_[driver];
    std::int64_t before = nets_.value(net);
    if (*link != none && pool_[*link].time() < window) {
        Transaction& kept = lastBefore(driver, window);
        before = kept.value;
        link = &kept.next;
    }

    // Neighbours differ in value, so of those in the window only the last can lead up to the new one.
    while (*link != none) {
        Transaction& old = pool_[*link];
        const bool last = old.time() < time && (old.next == none || pool_[old.next].time() >= time);
        if (last && old.value == value && value != before) {
            before = value;
            link = &old.next;
        } else {
            drop(driver, *link);
        }
    }
    if (value != before) append(driver, *link, time, value);
}

Waveforms::Transaction& Waveforms::lastBefore(Driver driver, kernel::Timestamp time) {
    constexpr std::size_t longWalk = 16;
    std::uint32_t index = first_[driver];
    if (const auto mark = bookmarks_.find(driver); mark != bookmarks_.end() && pool_[mark->second].time() < time)
        index = mark->second;
    std::size_t steps = 0;
    for (; pool_[index].next != none && pool_[pool_[index].next].time() < time; ++steps) index = pool_[index].next;
    if (steps > longWalk) bookmarks_[driver] = index;
    return pool_[index];
}

void Waveforms::forgetBookmark(std::uint32_t index) {
    const auto mark = bookmarks_.find(pool_[index].driver);
    if (mark != bookmarks_.end() && mark->second == index) bookmarks_.erase(mark);
}

// Which bits of a vector change cannot be predicted, so they are picked out without a branch.
void Waveforms::assignLevels(std::span<const Driver> drivers, const Level* levels, Delay delay) {
    if (affected_.size() < drivers.size()) affected_.resize(drivers.size());
    const Level* const now = nets_.levels();
    std::uint32_t* const affected = affected_.data();
    std::size_t count = 0;
    for (std::uint32_t index = 0; index < drivers.size(); ++index) {
        const Driver driver = drivers[index];
        const Local net = netOf_[driver];
        const std::uint32_t differences =
            (first_[driver] ^ none) | observed_[driver] | (nets_.isWide(net) ? 1 : now[net] ^ levels[index]);
        affected[count] = index;
        count += differences != 0 ? 1 : 0;
    }

    const kernel::Timestamp time = calendar_.now().after(delay.after);
    for (const std::uint32_t index : std::span(affected, count)) {
        const Driver driver = drivers[index];
        if (first_[driver] != none || observed_[driver] != 0 || nets_.isWide(netOf_[driver])) {
            assign(driver, levels[index], delay);
        } else {
            reserve();
            append(driver, first_[driver], time, levels[index]);
        }
    }
}

void Waveforms::updateObserved(Driver driver, std::int64_t value, Delay delay) {
    reserve();
    const kernel::Timestamp time = calendar_.now().after(delay.after);
    const kernel::Timestamp window = calendar_.now().after(delay.after - delay.reject);

    // `kept` leads to those in the window that have the new value, with no other value after them.
    std::uint32_t* link = &first_[driver];
    if (*link != none && pool_[*link].time() < std::min(time, window))
        link = &lastBefore(driver, std::min(time, window)).next;
    for (std::uint32_t* kept = link; *link != none && pool_[*link].time() < time;) {
        Transaction& old = pool_[*link];
        if (old.value == value) {
            link = &old.next;
        } else {
            for (const std::uint32_t next = old.next; *kept != next;) drop(driver, *kept);
            link = kept;
        }
    }
    while (*link != none) drop(driver, *link);
    append(driver, *link, time, value);
}

inline void Waveforms::reserve() {
    if (free_ != none) return;
    free_ = static_cast<std::uint32_t>(pool_.size());
    pool_.emplace_back();
}

inline void Waveforms::append(Driver driver, std::uint32_t& end, kernel::Timestamp time, std::int64_t value) {
    end = free_;
    free_ = pool_[free_].next;
    pool_[end] = {value, time.tick, time.delta, none, driver};
    calendar_[calendar_.at(time)].waveforms.push_back(driver);
    if (outbox_.exports(netOf_[driver])) outbox_.post(netOf_[driver], time, value);
}

void Waveforms::drop(Driver driver, std::uint32_t& link) {
    if (outbox_.exports(netOf_[driver])) outbox_.withdraw(netOf_[driver], pool_[link].time());
    unlink(link);
}

void Waveforms::unlink(std::uint32_t& link) {
    const std::uint32_t index = link;
    if (!bookmarks_.empty()) [[unlikely]]
        forgetBookmark(index);
    link = std::exchange(pool_[index].next, free_);
    free_ = index;
}

void Waveforms::mature(const Bucket& due) {
    for (const Driver driver : due.waveforms) {
        if (!isDue(driver, due.time)) continue;
        nets_.drive(netOf_[driver], pool_[first_[driver]].value);
        unlink(first_[driver]);
    }
}

// A driver's list is found through the calendar's entry for its first transaction.
void Waveforms::save(StateWriter& out) const {
    if (first_.empty()) return;
    for (const Calendar::Entry& entry : calendar_.pending()) {
        for (const Driver driver : calendar_[entry.bucket].waveforms) {
            if (!isDue(driver, entry.time)) continue;
            out.put(driver);
            for (std::uint32_t index = first_[driver]; index != none; index = pool_[index].next) {
                const Transaction& each = pool_[index];
                out.put(std::array<std::uint64_t, 3>{static_cast<std::uint64_t>(each.value), each.tick,
                                                     std::uint64_t{each.delta} << 1 | (each.next != none ? 1 : 0)});
            }
        }
    }
    out.put(none);
}

void Waveforms::restore(StateReader& in) {
    if (first_.empty()) return;
    for (const Transaction& each : pool_) first_[each.driver] = none;
    pool_.clear();
    bookmarks_.clear();
    free_ = none;
    for (auto driver = in.get<Driver>(); driver != none; driver = in.get<Driver>()) {
        // A driver that is twice in one bucket was saved twice.
        const bool repeated = first_[driver] != none;
        if (!repeated) first_[driver] = static_cast<std::uint32_t>(pool_.size());
        for (bool more = true; more;) {
            const auto [value, tick, rest] = in.get<std::array<std::uint64_t, 3>>();
            more = (rest & 1) != 0;
            if (repeated) continue;
            pool_.push_back({static_cast<std::int64_t>(value), tick, static_cast<std::uint32_t>(rest >> 1),
                             more ? static_cast<std::uint32_t>(pool_.size()) + 1 : none, driver});
        }
    }
}

} // namespace vsim::rt
