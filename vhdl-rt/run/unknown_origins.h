// Tells where unknown outputs come from. It looks only at the design and the vectors, so no kernel option matters.
#pragma once

#include "vhdl-rt/run/console.h"
#include "vhdl-rt/run/unknown_watch.h"

namespace vsim::rt {

// Some output must have been unknown, in a run of so many `rows`. The inputs may have been seen further than that.
void explainUnknowns(const Design& design, const Harness& harness, const UnknownWatch& inputs,
                     const UnknownWatch& outputs, std::uint64_t rows, Console& console);

} // namespace vsim::rt
