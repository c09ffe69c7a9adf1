// Keeps clocks, asynchronous controls and latches behind gates without delay free of races and glitches.
//
// Such a gate takes a delta, and one statement may become many of them. So a flip-flop would see its edge after others
// have changed their outputs, and a latch would open on a glitch that its always block does not have. Buffers are added
// until every path to a clock pin takes the same number of deltas. So do all paths to the asynchronous controls of a
// flip-flop, and to the latches of an always block.
#pragma once

#include "elaborate/verilog/context.h"
#include "elaborate/verilog/logic/body.h"

namespace vsim::elaborate::verilog {

// `roles` are those of the design's gates. Warns of what would take too many buffers, and leaves that as it is.
void balanceClocks(const Context& context, const Cells& cells, std::span<const Body::Role> roles);

} // namespace vsim::elaborate::verilog
