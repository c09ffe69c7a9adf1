// An order of the gates in which those that switch in the same step tend to be neighbours.
#pragma once

#include "vhdl-rt/design/connectivity.h"

namespace vsim::rt {

// Breadth first from the gates where changes start: those that store, or read what no gate drives.
std::vector<Element> wavefrontOrder(const Design& design, std::span<const Source> sources);

} // namespace vsim::rt
