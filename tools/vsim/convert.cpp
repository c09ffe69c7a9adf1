// vsim convert: writes a design's gates in a netlist format.
#include "tools/vsim/commands.h"
#include "tools/vsim/options/netlist_output.h"
#include "tools/vsim/options/sources.h"

namespace vsim::cli {

Exit convert(Call& call) {
    Arguments arguments("vsim convert [OPTIONS] SOURCE... -o OUT",
                        "Writes the design as one flat netlist of gates and flip-flops.");
    arguments.example("vsim convert c17.bench -o c17.v", "a netlist as Verilog");
    arguments.example("vsim convert cells.vhd top.vhd -o top.bench", "a hierarchy as flat gates");
    NetlistOutput output;
    output.addOption(arguments);
    Sources sources;
    sources.addDesignOptions(arguments);
    arguments.operands([&](const std::string& path) { sources.add(path); });
    arguments.parse(call.words, call.terminal);
    output.write(call, sources.paths(), [&] { return sources.load(call.terminal, Sources::Purpose::Write); });
    return Exit::Success;
}

} // namespace vsim::cli
