// Recognises a latch by what it does, also where switches charge a net that keeps its value.
#pragma once

#include "circuits/write/schematic.h"

namespace vsim::circuits {

struct Latch {
    rt::NetId enable{};
    bool opensWhenHigh = true;
    rt::NetId data{};
    bool inverts = false;
    // The gates before it that can let go of their nets, and so are part of it.
    std::vector<const Schematic::Gate*> switches;
};

// Takes a gate that stores without an edge. Gives nothing unless it is a latch of one enable and one data input.
std::optional<Latch> latchAt(const Schematic& schematic, const Schematic::Gate& gate);

} // namespace vsim::circuits
