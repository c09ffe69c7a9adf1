// Reads the .isc format, in which the ISCAS'85 circuits first appeared.
#pragma once

#include "frontend/netlist/netlist.h"

#include <optional>

namespace vsim::frontend {

class Diagnostics;
class SourceFile;

// Gives nothing if it reported an error. The netlist points into the file's text.
std::optional<Netlist> readIsc(const SourceFile& file, Diagnostics& diagnostics);

} // namespace vsim::frontend
