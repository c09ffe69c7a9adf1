// Partitions as text: vsim's own format, and the bare part numbers that outside partitioners write.
#pragma once

#include "partition/partition.h"
#include "vhdl-rt/run/console.h"

namespace vsim::cli {

constexpr std::uint32_t mostParts = 65'536;

// The graph is the design's, with any weights.
std::string partitionFileText(const rt::Design& design, const partition::Graph& graph,
                              const partition::Partition& partition);

// Reads either format, and drops empty parts with a note. `vertices` is what messages call those of the graph.
// Throws rt::InputError.
partition::Partition readPartitionFile(const std::string& path, const partition::Graph& graph,
                                       std::string_view vertices, rt::Console& console);

} // namespace vsim::cli
