#include "partition/adjacency.h"

namespace vsim::partition {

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
    return {boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), links.begin(), graph.vertexCount()};
}

Digraph digraphOf(const Graph& graph, Toward toward) {
    return digraphOf(graph, toward, [](Vertex, Vertex) { return true; });
}

Digraph combinationalDigraphOf(const Graph& graph, Toward toward) {
    return digraphOf(graph, toward, [&](Vertex source, Vertex) { return graph.role(source) != Role::Register; });
}

} // namespace vsim::partition
