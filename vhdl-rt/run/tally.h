// How far a run has got through its vectors, and what it found.
#pragma once

#include <cstdint>
#include <optional>

namespace vsim::rt {

struct Tally {
    // Rows that were sampled; those of them with expected outputs; and those of them with a mismatch.
    std::uint64_t rows = 0;
    std::uint64_t checkedRows = 0;
    std::uint64_t wrongRows = 0;
    // Expected scalars other than those that match anything.
    std::uint64_t comparedValues = 0;
    // One for each wrong port in each row.
    std::uint64_t mismatches = 0;
    // The share of all rows that were sampled, estimated from a file's size. Nothing for a pipe.
    std::optional<double> done;
};

} // namespace vsim::rt
