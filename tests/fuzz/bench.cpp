// Fuzzes the reader of .bench, with the guess at a netlist's format that comes before it.
#include "frontend/netlist/read_netlist.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {

bool tryBench(std::string_view input) {
    Source source("input.bench", input);
    return designOf(source, frontend::readNetlist(source.file, source.diagnostics)).has_value();
}

} // namespace vsim::fuzz
