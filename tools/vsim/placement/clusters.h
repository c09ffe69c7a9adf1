// Turns the parts of a Design into clusters, and gives each a worker.
#pragma once

#include "partition/partition.h"
#include "vhdl-rt/cluster/wiring.h"

#include <optional>

namespace vsim::cli {

// Without a `clusterSize`, each worker has one cluster.
rt::Placement clustersOf(const rt::Design& design, partition::Partition partition,
                         std::optional<std::uint32_t> clusterSize);

} // namespace vsim::cli
