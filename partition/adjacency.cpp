#include "partition/adjacency.h"

#include <boost/graph/connected_components.hpp>

namespace vsim::partition {
namespace {

constexpr std::size_t mostIslands = 1024;

// One vertex of each connected component.
std::vector<Vertex> islandsOf(const Adjacency& adjacency) {
    std::vector<std::uint32_t> islandOf(num_vertices(adjacency));
    std::vector<Vertex> islands(boost::connected_components(adjacency, islandOf.data()));
    for (Vertex vertex = 0; vertex < islandOf.size(); ++vertex) islands[islandOf[vertex]] = vertex;
    return islands;
}

} // namespace

Adjacency undirectedAdjacency(const Graph& graph, std::size_t maxReaders) {
    std::vector<std::pair<Vertex, Vertex>> edges;
    std::vector<Link> links;
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const Graph::Net net = graph.net(index);
        if (net.readers.size() > maxReaders) continue;
        for (const Vertex reader : net.readers) {
            if (reader == net.source) continue;
            edges.emplace_back(net.source, reader);
            edges.emplace_back(reader, net.source);
            links.insert(links.end(), 2, {static_cast<double>(net.weight) / static_cast<double>(net.readers.size())});
        }
    }
    const auto build = [&] {
        return Adjacency(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), links.begin(),
                         graph.vertexCount());
    };
    Adjacency adjacency = build();
    const std::vector<Vertex> islands = islandsOf(adjacency);
    if (islands.size() <= mostIslands) return adjacency;
    for (std::size_t index = 1; index < islands.size(); ++index) {
        edges.emplace_back(islands[index - 1], islands[index]);
        edges.emplace_back(islands[index], islands[index - 1]);
        links.insert(links.end(), 2, Link{});
    }
    return build();
}

Digraph digraphOf(const Graph& graph, Toward toward) {
    return digraphOf(graph, toward, [](Vertex, Vertex) { return true; });
}

Digraph combinationalDigraphOf(const Graph& graph, Toward toward) {
    return digraphOf(graph, toward, [&](Vertex source, Vertex) { return graph.role(source) != Role::Register; });
}

} // namespace vsim::partition
