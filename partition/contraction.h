// Makes a graph smaller, by merging vertices into groups or leaving them out.
#pragma once

#include "partition/graph.h"

#include <limits>

namespace vsim::partition {

struct Grouping {
    static constexpr Vertex none = std::numeric_limits<Vertex>::max();

    // By vertex: its group, or none.
    std::vector<Vertex> groupOf;
    // By group: the member whose role it takes.
    std::vector<Vertex> heads;
};

// Has a vertex for each group. Its nets have readers, each once, and never their own source.
Graph contract(const Graph& graph, const Grouping& grouping);

struct RegionRule {
    bool onlyLogicJoins = false;
    double maxWeight = std::numeric_limits<double>::infinity();
};

// Fanout-free regions: a vertex joins the region that holds all its readers, if they come after it in `order`. So only
// a region's head is read from outside. Regions are numbered in the order of their heads.
Grouping fanoutFreeRegions(const Graph& graph, std::span<const Vertex> order, const RegionRule& rule);

} // namespace vsim::partition
