// Fuzzes the reader of .isc.
#include "frontend/netlist/isc_reader.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {

bool tryIsc(std::string_view input) {
    // No reader is given a file without a statement, so every input gets a first line.
    Source source("input.isc", "999999 first inpt 0 0\n" + std::string(input));
    return designOf(source, frontend::readIsc(source.file, source.diagnostics)).has_value();
}

} // namespace vsim::fuzz
