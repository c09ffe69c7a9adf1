// Changes the number of parts of a partition that was made elsewhere.
#pragma once

#include "partition/partition.h"

namespace vsim::partition {

// Drops the parts that own no vertex, with their copies. The others keep their order, and one always remains.
Partition withoutEmptyParts(Partition partition);

// Joins parts of neighbouring numbers until there are no more than `parts`.
Partition folded(Partition partition, std::uint32_t parts);

} // namespace vsim::partition
