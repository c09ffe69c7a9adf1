// Finds out what a Mealy machine is: logic, a latch, a flip-flop with its controls, or several of them for its state.
#pragma once

#include "circuits/write/behaviour.h"
#include "circuits/write/cell_logic.h"

namespace vsim::circuits {

inline constexpr std::string_view differsOnUnknowns =
    "this is written as logic that agrees with it on 0 and 1, but not on unknown inputs";

// Gives nothing if the machine is too large.
std::optional<Translation> translateMachine(const CellLogic& logic);

} // namespace vsim::circuits
