// The methods, each in the file of its name. See Method::run for what they may assume.
#pragma once

#include "partition/partition.h"

namespace vsim::partition {

Partition splitAtRandom(const Graph& graph, const Request& request);
Partition splitByLevel(const Graph& graph, const Request& request);
Partition splitDepthFirst(const Graph& graph, const Request& request);
Partition splitBreadthFirst(const Graph& graph, const Request& request);
Partition splitByCones(const Graph& graph, const Request& request);
Partition splitWithMetis(const Graph& graph, const Request& request);
Partition splitWithCopies(const Graph& graph, const Request& request);
Partition splitIntoStages(const Graph& graph, const Request& request);

} // namespace vsim::partition
