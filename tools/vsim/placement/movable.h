// What `--cluster-size auto` chooses: several clusters for a worker where a balancer will want to move some.
#pragma once

#include "kernel/options.h"
#include "partition/blocks.h"
#include "tools/vsim/placement/planner.h"

namespace vsim::cli {

// Each block is to be one cluster.
partition::Blocks movableBlocks(Planner& planner, partition::Partition partition, const kernel::Options& options,
                                std::uint32_t workers);

} // namespace vsim::cli
