// Turns Verilog into a Design in which everything runs from tables.
#pragma once

#include "frontend/verilog/library.h"
#include "vhdl-rt/design/design.h"

namespace vsim::elaborate::verilog {

struct Options {
    // If it is empty, the top is the module that nothing instantiates.
    std::string top;
    // The names of parameters of the top, and their values as the user wrote them.
    std::vector<std::pair<std::string, std::string>> parameters;
    // Of a gate or flip-flop that gives none, in femtoseconds.
    std::uint64_t gateDelay = 0;
    // The start value of every flip-flop and latch that declares none.
    rt::Level init = rt::logic::x;
};

// The library must have been read without an error. Gives nothing if it has reported one itself.
std::optional<rt::Design> elaborate(frontend::verilog::Library& library, frontend::Diagnostics& diagnostics,
                                    const Options& options = {});

// Reports what is wrong with any module or primitive, each with its own parameters.
void check(frontend::verilog::Library& library, frontend::Diagnostics& diagnostics);

} // namespace vsim::elaborate::verilog
