// What a run has checked, so that one without a fault can be told from one that could not have had any.
#pragma once

#include "vhdl-rt/design/design.h"

namespace vsim::cli {

struct Checks {
    std::uint64_t vectors = 0;
    std::uint64_t wrongVectors = 0;
    // Expected values that are not don't-cares.
    std::uint64_t values = 0;
    std::uint64_t assertions = 0;
};

// The places in the sources where the design can fail a run: assertions and reports that may reach `failLevel`, and
// calls of std.env that may give a status. Whether a run gets there is not known.
std::uint64_t countAssertions(const rt::Design& design, rt::ir::Severity failLevel);

} // namespace vsim::cli
