// Writes a graph in the format that METIS's programs read, for outside partitioners.
#pragma once

#include "partition/graph.h"

#include <string>

namespace vsim::partition {

// Vertex i has the number i + 1. A net becomes edges from its source to its readers, which share its weight. All
// weights are positive, and small enough to be summed in 32 bits.
std::string metisGraphFile(const Graph& graph);

} // namespace vsim::partition
