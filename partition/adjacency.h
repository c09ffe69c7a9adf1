// A Graph as Boost.Graph sees it, with each net taken apart into edges between its source and its readers.
#pragma once

#include "partition/graph.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/range/iterator_range_core.hpp>

namespace vsim::partition {

struct Link {
    // The edges of a net share its weight, since it is one cut however many of them cross.
    double weight = 0;
};

using Adjacency =
    boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Link, boost::no_property, Vertex>;

// Has each edge in both directions, and no edge from a vertex to itself. Nets may give parallel edges.
// Nets with more than `maxReaders` are left out. Very many separate pieces are strung together by edges without weight,
// since METIS takes time with the square of their number.
Adjacency undirectedAdjacency(const Graph& graph, std::size_t maxReaders);

// Has an edge for each reader of each net, but none from a vertex to itself.
using Digraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                   boost::no_property, Vertex>;

enum class Toward : std::uint8_t { Sources, Readers };

// Has only the edges for which `keep(source, reader)` holds.
Digraph digraphOf(const Graph& graph, Toward toward, auto keep) {
    std::vector<std::pair<Vertex, Vertex>> edges;
    edges.reserve(graph.readerCount());
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const Graph::Net net = graph.net(index);
        for (const Vertex reader : net.readers) {
            if (reader == net.source || !keep(net.source, reader)) continue;
            edges.push_back(toward == Toward::Readers ? std::pair(net.source, reader) : std::pair(reader, net.source));
        }
    }
    return {boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(), graph.vertexCount()};
}

Digraph digraphOf(const Graph& graph, Toward toward);
// Leaves out the nets of registers, and so has the paths that a change takes within one cycle.
Digraph combinationalDigraphOf(const Graph& graph, Toward toward);

inline auto neighbours(const Digraph& digraph, Vertex vertex) {
    return boost::make_iterator_range(adjacent_vertices(vertex, digraph));
}

} // namespace vsim::partition
