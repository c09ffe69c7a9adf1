// One worker's readings for the time series, which take the same room however long the run.
#pragma once

#include "kernel/statistics.h"

#include <optional>
#include <vector>

namespace vsim::kernel {

// All but the first two are sums since the run began.
struct LogEntry {
    Timestamp gvt;
    std::optional<Ticks> window;
    double now = 0;
    double idle = 0;
    std::uint64_t eventsCommitted = 0;
    std::uint64_t eventsRolledBack = 0;
    std::uint64_t migrations = 0;
};

// Every worker counts the same rounds of GVT, so all make their entries at the same ones.
class Logbook {
public:
    // Counts a round.
    bool entryIsDue() { return ++rounds_ % stride_ == 0; }

    void add(const LogEntry& entry) {
        entries_.push_back(entry);
        if (entries_.size() < room) return;
        for (std::size_t index = 0; index < room / 2; ++index) entries_[index] = entries_[2 * index + 1];
        entries_.resize(room / 2);
        stride_ *= 2;
    }

    // With one for the end of the run.
    std::vector<LogEntry> close(const LogEntry& last) {
        entries_.push_back(last);
        return std::move(entries_);
    }

private:
    static constexpr std::size_t room = 128;

    std::uint64_t rounds_ = 0;
    std::uint64_t stride_ = 1;
    std::vector<LogEntry> entries_;
};

} // namespace vsim::kernel
