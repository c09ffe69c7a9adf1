// Fuzzes the reader of .isc.
#include "frontend/netlist/isc_reader.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {

bool tryIsc(std::string_view input) {
    Source source("input.isc", input);
    return designOf(source, frontend::readIsc(source.file, source.diagnostics)).has_value();
}

} // namespace vsim::fuzz
