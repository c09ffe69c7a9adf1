// What `--partition auto` and `-j auto` choose.
#pragma once

#include "tools/vsim/placement/planner.h"

namespace vsim::cli {

// The partition into so many parts that is expected to run fastest.
partition::Partition bestPartition(Planner& planner, const partition::Request& request);

// The same for as many of the processors as will earn the time that it takes to plan for them.
partition::Partition partitionThatPays(Planner& planner, std::uint32_t processors,
                                       std::optional<kernel::Ticks> stopTime);

} // namespace vsim::cli
