// Turns a netlist of primitive gates into a Design.
#pragma once

#include "frontend/netlist/netlist.h"
#include "vhdl-rt/design/design.h"

namespace vsim::frontend {
class SourceManager;
}

namespace vsim::elaborate {

struct NetlistOptions {
    // Of every gate and flip-flop, in femtoseconds. It is inertial.
    std::uint64_t gateDelay = 1'000'000;
    // The start value of the flip-flops that declare none. Without it, that which the file proposes, or else 0.
    std::optional<rt::Level> init;
};

// The ports are the implicit clock, if there are flip-flops, then the inputs, then the outputs.
rt::Design elaborateNetlist(const frontend::Netlist& netlist, const frontend::SourceManager& sources,
                            const NetlistOptions& options = {});

} // namespace vsim::elaborate
