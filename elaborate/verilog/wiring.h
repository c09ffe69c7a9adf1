// Turns the stamped design into nets, gates, junctions and ports. A net that only repeats another becomes that one.
// Returns the role of each gate of the Design.
#pragma once

#include "elaborate/verilog/structure/template.h"

namespace vsim::elaborate::verilog {

std::vector<Body::Role> wire(const Context& context, Cells& cells, const Template& top, Body flat);

} // namespace vsim::elaborate::verilog
