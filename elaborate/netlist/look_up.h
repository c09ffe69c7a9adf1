// Makes a cell of a truth table of any width.
#pragma once

#include "frontend/netlist/netlist.h"
#include "vhdl-rt/design/builder.h"

namespace vsim::elaborate {

// The cell gives X only where the unknown inputs make a difference. It has at least one input.
rt::CellId lookUpCell(rt::Builder& builder, const frontend::Netlist::TruthTable& truth, std::uint32_t inputCount);

} // namespace vsim::elaborate
