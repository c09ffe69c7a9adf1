// Turns the parts of a Design into clusters, and gives each a worker.
#pragma once

#include "partition/blocks.h"
#include "vhdl-rt/cluster/wiring.h"

namespace vsim::cli {

// Cuts each part into blocks of `size` elements, wherever that falls in its logic.
partition::Blocks piecesOfCones(const rt::Design& design, partition::Partition partition, std::uint32_t size);

// Each block becomes a cluster, on the worker of its part.
rt::Placement clustersOf(const rt::Design& design, partition::Blocks blocks);

} // namespace vsim::cli
