// The nets that do not start as elaboration left them, because it did not know that the clocks start low.
#pragma once

#include "vhdl-rt/vectors/harness.h"

#include <unordered_map>

namespace vsim::rt {

using StartValues = std::unordered_map<NetId, std::int64_t>;

// The clocks, and the junctions and delayed copies that follow from them.
StartValues startValuesOf(const Design& design, std::span<const Clock> clocks);

} // namespace vsim::rt
