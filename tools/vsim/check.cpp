// vsim check: analyses sources without running them.
#include "tools/vsim/commands.h"
#include "tools/vsim/options/sources.h"

namespace vsim::cli {

Exit check(Call& call) {
    Arguments arguments("vsim check [OPTIONS] SOURCE...", "Analyses the sources, and says what is wrong with them.");
    arguments.example("vsim check rtl/*.vhd", "in any order");
    arguments.example("vsim check --std 93 cpu.vhd", "held to one edition of VHDL");
    Sources sources;
    sources.addAnalysisOptions(arguments);
    arguments.operands([&](const std::string& path) { sources.add(path); });
    arguments.parse(call.words, call.terminal);
    sources.check(call.terminal);
    return Exit::Success;
}

} // namespace vsim::cli
