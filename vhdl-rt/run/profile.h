// A short trial run on the user's own stimulus, which finds where a design is active and leaves no trace.
#pragma once

#include "vhdl-rt/vectors/harness.h"

namespace vsim::rt {

// The first rows, in which start values settle, are run and not counted.
struct Profile {
    // By NetId.
    std::vector<std::uint32_t> changes;
    std::uint64_t rows = 0;
    std::uint64_t steps = 0;
};

struct Trial {
    // Null without vectors.
    const Harness* harness = nullptr;
    std::span<const std::byte> inputs;
    std::uint32_t rows = 0;
    // It ends early after so much work, in the unit of kernel::Step::work.
    std::uint64_t mostWork = 0;
};

// There is none for a design with files or shared variables, which a trial might disturb.
std::optional<Profile> profile(const Design& design, const Trial& trial);

} // namespace vsim::rt
