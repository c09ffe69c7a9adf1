// Reads a .bench or .isc file. Its text tells the format, since each is found under the other's name.
#pragma once

#include "frontend/netlist/netlist.h"

#include <optional>

namespace vsim::frontend {

class Diagnostics;
class SourceFile;

// Gives nothing if it reported an error. The netlist points into the file's text.
std::optional<Netlist> readNetlist(const SourceFile& file, Diagnostics& diagnostics);

} // namespace vsim::frontend
