#include "partition/contraction.h"

#include "partition/adjacency.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace vsim::partition {

Graph contract(const Graph& graph, const Grouping& grouping) {
    const auto groups = static_cast<std::uint32_t>(grouping.heads.size());
    Graph contracted(groups);
    for (Vertex group = 0; group < groups; ++group) {
        contracted.setRole(group, graph.role(grouping.heads[group]));
        contracted.setWeight(group, 0);
    }
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
        const Vertex group = grouping.groupOf[vertex];
        if (group != Grouping::none) contracted.setWeight(group, contracted.weights()[group] + graph.weights()[vertex]);
    }

    std::vector<std::size_t> lastNet(groups, graph.netCount());
    std::vector<Vertex> readers;
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const Graph::Net net = graph.net(index);
        const Vertex source = grouping.groupOf[net.source];
        if (source == Grouping::none) continue;
        readers.clear();
        for (const Vertex reader : net.readers) {
            const Vertex group = grouping.groupOf[reader];
            if (group != Grouping::none && group != source && std::exchange(lastNet[group], index) != index)
                readers.push_back(group);
        }
        if (!readers.empty()) contracted.addNet(source, readers, net.weight);
    }
    return contracted;
}

Grouping fanoutFreeRegions(const Graph& graph, std::span<const Vertex> order, const RegionRule& rule) {
    const Digraph readersOf = digraphOf(graph, Toward::Readers);
    Grouping regions{std::vector(graph.vertexCount(), Grouping::none)};
    std::vector<double> weights;
    for (const Vertex vertex : std::views::reverse(order)) {
        const auto readers = neighbours(readersOf, vertex);
        const auto weight = static_cast<double>(graph.weights()[vertex]);
        Vertex region = readers.empty() ? Grouping::none : regions.groupOf[readers.front()];
        const bool joins = region != Grouping::none && weights[region] + weight < rule.maxWeight &&
                           (!rule.onlyLogicJoins || graph.role(vertex) == Role::Logic) &&
                           std::ranges::all_of(readers, [&](Vertex each) { return regions.groupOf[each] == region; });
        if (!joins) {
            region = static_cast<Vertex>(regions.heads.size());
            regions.heads.push_back(vertex);
            weights.push_back(0);
        }
        regions.groupOf[vertex] = region;
        weights[region] += weight;
    }
    std::ranges::reverse(regions.heads);
    for (Vertex& region : regions.groupOf) region = static_cast<Vertex>(regions.heads.size()) - 1 - region;
    return regions;
}

} // namespace vsim::partition
