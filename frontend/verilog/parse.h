// Runs the generated parser over one source. ANTLR's types end here.
#pragma once

#include "frontend/text/arena.h"
#include "frontend/verilog/language.h"

namespace vsim::frontend::verilog {

struct Parse {
    std::vector<Unit> units;
    std::optional<Problem> problem;
    // As the end of the source leaves them.
    Settings settings;
};

Parse parse(const SourceFile& file, Surroundings& surroundings, Arena& arena, parsing::Path path = parsing::Path::Fast);

} // namespace vsim::frontend::verilog
