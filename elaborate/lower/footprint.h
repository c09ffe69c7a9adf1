// What the code of one process, with all that it calls, needs of the design round it.
#pragma once

#include "elaborate/lower/environment.h"

#include <map>
#include <optional>
#include <span>

namespace vsim::elaborate {

// Numbers the scalars that a process reads, or those that it drives. Those of one run get neighbouring numbers, so
// that code can index them.
class RunTable {
public:
    // The number of the run's first scalar.
    std::uint32_t numberOf(const Run& run);
    // New neighbouring numbers for all the runs, whatever numbers they have. It does for slots, but not for drivers.
    std::uint32_t numberAgain(std::span<const Run> runs);
    // The first number of runs that must follow one another. Where they do not, that counts as an overlap, and in a
    // table that merged() has made there is no answer.
    std::optional<std::uint32_t> numberTogether(std::span<const Run> runs);

    // Whether a run straddled the edge of another, so that some scalar has two numbers.
    [[nodiscard]] bool overlaps() const { return overlaps_; }
    // A table in which the same runs, asked for again, do not overlap.
    [[nodiscard]] RunTable merged() const;

    [[nodiscard]] std::uint32_t size() const { return size_; }
    // In the order of their numbers.
    [[nodiscard]] const std::vector<Run>& runs() const { return runs_; }

private:
    struct Entry {
        std::uint32_t end = 0;
        std::uint32_t number = 0;
    };
    using Start = std::pair<Draft*, std::uint32_t>;

    std::map<Start, Entry> entries_;
    std::vector<Run> runs_;
    // What numberTogether() was asked for.
    std::vector<Run> joined_;
    std::uint32_t size_ = 0;
    bool isMerged_ = false;
    bool overlaps_ = false;
};

struct Footprint {
    RunTable slots;
    RunTable drivers;
    // The first number and the size of each run of drivers that code indexes at run time.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> indexedDrivers;
    // The subprograms whose code suits this process alone, because it uses these slots or the process's variables.
    Routines routines;
    // Counts those uses, so that one can tell whether a subprogram has made any.
    std::uint64_t uses = 0;
    bool sharesVariables = false;
    // Whether the code reached for the registers of another process, so that it cannot run.
    bool strayed = false;
};

} // namespace vsim::elaborate
