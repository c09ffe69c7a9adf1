// What a partition costs: the work of its parts, and what crosses between them.
#pragma once

#include "partition/partition.h"

namespace vsim::partition {

// A net crosses to each part in which a reader runs and its source does not, be they owned or copied there.
struct Quality {
    // The nets that cross to any part.
    std::uint64_t cutNets = 0;
    std::uint64_t replicated = 0;
    // The weight of the graph, and that of the heaviest part with its copies.
    double total = 0;
    double heaviest = 0;
    // The heaviest part over the mean part, so 1 is perfect.
    double imbalance = 1;
    // The weights of nets, once for each part that they cross to: of all, of those that no register drives, of
    // those that go to a part with a lower number, and of those that are both.
    double traffic = 0;
    double logicTraffic = 0;
    double backwardTraffic = 0;
    double backwardLogicTraffic = 0;
};

Quality measure(const Graph& graph, const Partition& partition);

} // namespace vsim::partition
