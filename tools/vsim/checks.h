// What a run has checked, so that one without a fault can be told from one that could not have had any.
#pragma once

#include "vhdl-rt/design/design.h"
#include "vhdl-rt/run/tally.h"

namespace vsim::cli {

struct Checks {
    std::uint64_t vectors = 0;
    std::uint64_t wrongVectors = 0;
    // Expected values that are not don't-cares.
    std::uint64_t values = 0;
    // The places in the sources where the design can fail a run: assertions and reports that may reach the fail level,
    // and calls of std.env that may give a status. Whether the run got there is not known.
    std::uint64_t assertions = 0;
};

Checks checksOf(const rt::Design& design, const rt::Tally& tally, rt::ir::Severity failLevel);

} // namespace vsim::cli
