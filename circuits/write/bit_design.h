// A Design brought down to what netlist formats have: nets of one bit, gates, and std_logic's resolution.
#pragma once

#include "vhdl-rt/design/design.h"

namespace vsim::circuits {

// How the levels of a net stand for 0 and 1. Binary is bit, boolean, or any other enumeration of two.
enum class Coding : std::uint8_t { StdLogic, Binary, Other };

Coding codingOf(const rt::Type& type);

// The level of std_ulogic that a level stands for.
constexpr rt::Level asStdLogic(rt::Level level, Coding coding) {
    return coding == Coding::Binary ? static_cast<rt::Level>(rt::logic::zero + level) : level;
}

// No gate reads or drives a net whose coding is Other. Every junction resolves as std_logic does, and each of its
// sources is read by nothing else, and is driven by a combinational gate or through an inout port.
struct BitDesign {
    rt::Design design;
    // By net.
    std::vector<std::string> names;
    std::vector<Coding> codings;
};

// Nets keep their numbers. Throws NotSupported.
BitDesign bitDesignOf(const rt::Design& design);

} // namespace vsim::circuits
