// How much of a graph each part should get.
#pragma once

#include "partition/partition.h"

namespace vsim::partition {

double totalWeight(const Graph& graph);

// By part: its fraction of the graph's weight. All are positive, and equal but for the head start of part 0.
std::vector<double> sharesOf(const Graph& graph, const Request& request);

// Cuts an order of all vertices into one run for each part, of the weight of its share.
Partition splitInOrder(const Graph& graph, std::span<const Vertex> order, const Request& request);

} // namespace vsim::partition
