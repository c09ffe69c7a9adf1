// Keeps clocks that pass through gates without delay free of races.
//
// Such a gate takes a delta, so a flip-flop behind it would see the edge after others have changed their outputs. So
// buffers are added until every path to a clock pin takes the same number of deltas. So do all paths to any one
// asynchronous control.
// `roles` are those of the design's gates. Returns false, and changes nothing, if that would take too many buffers.
#pragma once

#include "elaborate/verilog/logic/body.h"

namespace vsim::elaborate::verilog {

bool balanceClocks(rt::Builder& builder, std::span<const Body::Role> roles);

} // namespace vsim::elaborate::verilog
