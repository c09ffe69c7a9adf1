// Divides each part of a partition along the seams of the design, into a few blocks that can run apart.
#pragma once

#include "partition/partition.h"

namespace vsim::partition {

struct Blocks {
    // Each of its parts is a block.
    Partition partition;
    // By block: the part that it lies in.
    std::vector<std::uint32_t> homeOf;
};

// Each part as one block.
Blocks wholeParts(Partition partition);

struct BlockRule {
    // A net with many readers and at most this weight is a control.
    std::uint64_t quietWeight = 1;
    // Registers do not bind a block beyond this share of its part.
    double largestShare = 0.3;
};

// Gives each part from 1 to 16 blocks. Logic stays with its readers, unless its net is a control. The weights of
// vertices play no role, since a block that is idle now may be busy later.
Blocks naturalBlocks(const Graph& graph, const Partition& partition, const BlockRule& rule);

} // namespace vsim::partition
