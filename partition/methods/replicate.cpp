// Cuts at registers only: each part gets some roots (registers, outputs, and what must not be copied), and runs all
// the logic that they need. METIS proposes who gets which, and moves at their true cost correct it.
#include "partition/contraction.h"
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/replication/refinement.h"

#include <algorithm>
#include <optional>

namespace vsim::partition {
namespace {

// Logic that nothing reads is a root, and so is one gate of each loop without a register.
Cones conesOf(const Graph& graph, const Grouping& regions) {
    Graph contracted = contract(graph, regions);
    std::vector<bool> isRead(contracted.vertexCount());
    std::vector<bool> closesLoop(contracted.vertexCount());
    for (std::size_t index = 0; index < contracted.netCount(); ++index) {
        const Graph::Net net = contracted.net(index);
        isRead[net.source] = true;
        if (std::ranges::min(net.readers) < net.source) closesLoop[net.source] = true;
    }
    for (Vertex region = 0; region < contracted.vertexCount(); ++region)
        if (contracted.role(region) == Role::Logic && (!isRead[region] || closesLoop[region]))
            contracted.setRole(region, Role::Fixed);
    return Cones(std::move(contracted));
}

// Weighs each net with a guess at what cutting it costs: for logic, its own work and its share of the work behind it.
Graph pricedGraph(const Cones& cones) {
    std::vector<double> prices = cones.prices;
    for (Vertex vertex = 0; vertex < prices.size(); ++vertex) {
        if (cones.isRoot(vertex)) continue;
        for (const Vertex source : neighbours(cones.sourcesOf, vertex))
            if (!cones.isRoot(source))
                prices[vertex] += prices[source] / static_cast<double>(out_degree(source, cones.readersOf));
    }
    Graph priced = cones.graph;
    for (std::size_t index = 0; index < priced.netCount(); ++index) {
        const Graph::Net net = priced.net(index);
        const double ofSource =
            static_cast<double>(net.readers.size()) / static_cast<double>(out_degree(net.source, cones.readersOf));
        priced.setNetWeight(index, static_cast<std::uint64_t>(prices[net.source] * ofSource));
    }
    return priced;
}

// Gives each part that has no root one from a part that has several.
void spreadRoots(std::span<const Vertex> roots, Partition& proposal) {
    std::vector<std::uint32_t> counts(proposal.parts);
    for (const Vertex root : roots) ++counts[proposal.partOf[root]];
    auto root = roots.begin();
    for (std::uint32_t part = 0; part < proposal.parts; ++part) {
        if (counts[part] > 0) continue;
        while (counts[proposal.partOf[*root]] < 2) ++root;
        --counts[std::exchange(proposal.partOf[*root], part)];
        ++counts[part];
    }
}

// Fails as soon as it has taken more than `mostEffort`.
std::optional<Cover> coverOf(const Cones& cones, Partition proposal, std::span<const Vertex> roots,
                             const Request& request, std::uint64_t mostEffort) {
    spreadRoots(roots, proposal);
    Cover cover(cones, request);
    for (const Vertex root : roots) {
        cover.move(root, proposal.partOf[root]);
        if (cover.effort() > mostEffort) return std::nullopt;
    }
    return cover;
}

std::uint64_t copyCount(const Cover& cover, const Grouping& regions) {
    std::uint64_t copies = 0;
    for (const Vertex region : regions.groupOf)
        if (!cover.cones().isRoot(region)) copies += cover.usesOf(region).size() - 1;
    return copies;
}

// Of the parts that need a gate, the lowest owns it.
Partition partitionOf(const Cover& cover, const Grouping& regions) {
    Partition partition{static_cast<std::uint32_t>(cover.loads().size())};
    partition.partOf.reserve(regions.groupOf.size());
    std::vector<std::uint32_t> parts;
    for (Vertex vertex = 0; vertex < regions.groupOf.size(); ++vertex) {
        const Vertex region = regions.groupOf[vertex];
        if (cover.cones().isRoot(region)) {
            partition.partOf.push_back(cover.ownerOf(region));
            continue;
        }
        parts.clear();
        for (const Cover::Use use : cover.usesOf(region)) parts.push_back(use.part);
        std::ranges::sort(parts);
        partition.partOf.push_back(parts.front());
        for (const std::uint32_t part : std::span(parts).subspan(1)) partition.copies.push_back({vertex, part});
    }
    return partition;
}

// A bound, linear in the size of the graph, that only heavily overlapping cones in many parts exceed.
std::uint64_t copyLimit(std::uint64_t size) {
    return 4 * size + 500'000;
}

} // namespace

Partition splitWithCopies(const Graph& graph, const Request& request) {
    const Digraph logicOf =
        digraphOf(graph, Toward::Sources, [&](Vertex source, Vertex) { return graph.role(source) == Role::Logic; });
    const Grouping regions =
        fanoutFreeRegions(graph, postOrder(logicOf, naturalOrder(graph.vertexCount())), {.onlyLogicJoins = true});
    const Cones cones = conesOf(graph, regions);
    Order roots = naturalOrder(cones.graph.vertexCount());
    std::erase_if(roots, [&](Vertex region) { return !cones.isRoot(region); });

    // Where there are too few roots, or too much to copy, logic has to be cut.
    if (roots.size() < request.parts) return splitWithMetis(graph, request);
    std::optional<Cover> cover =
        coverOf(cones, splitWithMetis(pricedGraph(cones), request), roots, request, copyLimit(graph.readerCount()));
    if (cover) refine(*cover);
    if (!cover || copyCount(*cover, regions) > copyLimit(graph.vertexCount())) return splitWithMetis(graph, request);
    return partitionOf(*cover, regions);
}

} // namespace vsim::partition
