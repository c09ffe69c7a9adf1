#include "elaborate/lower/footprint.h"

#include <algorithm>

namespace vsim::elaborate {

std::uint32_t RunTable::numberOf(const Run& run) {
    if (run.count == 0) return 0;
    const std::uint32_t end = run.first + run.count;
    const auto next = entries_.lower_bound({run.owner, end});
    if (next != entries_.begin()) {
        const auto& [start, entry] = *std::prev(next);
        if (start.first == run.owner && entry.end > run.first) {
            if (start.second <= run.first && end <= entry.end) return entry.number + (run.first - start.second);
            overlaps_ = true;
        }
    }
    entries_.insert_or_assign(next, {run.owner, run.first}, Entry{end, size_});
    runs_.push_back(run);
    return std::exchange(size_, size_ + run.count);
}

std::uint32_t RunTable::numberAgain(std::span<const Run> runs) {
    const std::uint32_t first = size_;
    runs_.insert(runs_.end(), runs.begin(), runs.end());
    for (const Run& run : runs) size_ += run.count;
    return first;
}

std::optional<std::uint32_t> RunTable::numberTogether(std::span<const Run> runs) {
    joined_.insert(joined_.end(), runs.begin(), runs.end());
    const std::uint32_t first = runs.empty() ? 0 : numberOf(runs.front());
    bool together = true;
    for (std::uint32_t next = first; const Run& run : runs)
        together = numberOf(run) == std::exchange(next, next + run.count) && together;
    overlaps_ = overlaps_ || !together;
    return together || !isMerged_ ? std::optional(first) : std::nullopt;
}

RunTable RunTable::merged() const {
    // Owners are taken in order of appearance, so that the numbers do not depend on addresses.
    std::vector<Draft*> owners;
    for (const Run& run : runs_)
        if (std::ranges::find(owners, run.owner) == owners.end()) owners.push_back(run.owner);
    std::vector<Run> sorted = runs_;
    std::ranges::sort(sorted, {}, [&](const Run& run) {
        return std::pair(std::ranges::find(owners, run.owner) - owners.begin(), run.first);
    });

    std::vector<Run> unions;
    for (const Run& run : sorted) {
        Run* open = unions.empty() ? nullptr : &unions.back();
        if (open && run.owner == open->owner && run.first < open->first + open->count)
            open->count = std::max(open->count, run.first + run.count - open->first);
        else
            unions.push_back(run);
    }

    RunTable table;
    table.isMerged_ = true;
    for (const Run& run : joined_)
        table.numberOf(*std::ranges::find_if(
            unions, [&](const Run& each) { return each.owner == run.owner && run.first < each.first + each.count; }));
    for (const Run& run : unions) table.numberOf(run);
    return table;
}

} // namespace vsim::elaborate
