// Turns analysed VHDL into a Design.
#pragma once

#include "vhdl-rt/design/design.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace vsim::frontend {
class Compilation;
class Diagnostics;
class NameTable;
} // namespace vsim::frontend

namespace vsim::elaborate {

struct Options {
    // An entity or a configuration. If it is empty, the top is the unit that nothing instantiates.
    std::string top;
    // The names of generics of the top, and their values as the user wrote them.
    std::vector<std::pair<std::string, std::string>> generics;
    // The start value of every flip-flop that declares none, as a level of std_ulogic.
    std::optional<rt::Level> init;
    // Whether a process that behaves like gates stays code where that runs faster.
    bool onlyFasterGates = false;
    // The size of the caller's stack. What would need more is refused.
    std::size_t stackBytes = std::size_t{8} << 20;
};

// The compilation must have been analysed without an error. Gives nothing if it has reported one itself.
std::optional<rt::Design> elaborate(frontend::Compilation& compilation, frontend::NameTable& names,
                                    frontend::Diagnostics& diagnostics, const Options& options = {});

} // namespace vsim::elaborate
