// Runs of a breadth-first walk from all inputs at once, which keep the readers of a net together.
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/shares.h"

#include <boost/graph/breadth_first_search.hpp>

namespace vsim::partition {

Partition splitBreadthFirst(const Graph& graph, const Request& request) {
    const Digraph readersOf = digraphOf(graph, Toward::Readers);
    Order order;
    const auto visitor = boost::make_bfs_visitor(boost::write_property(
        boost::typed_identity_property_map<Vertex>(), std::back_inserter(order), boost::on_discover_vertex()));
    std::vector colors(graph.vertexCount(), boost::white_color);
    boost::queue<Vertex> queue;

    const Order inputs = entriesOf(readersOf);
    boost::breadth_first_visit(readersOf, inputs.begin(), inputs.end(), queue, visitor, colors.data());
    // No input need lead to a loop.
    for (Vertex root = 0; root < graph.vertexCount(); ++root)
        if (colors[root] == boost::white_color)
            boost::breadth_first_visit(readersOf, root, queue, visitor, colors.data());
    return splitInOrder(graph, order, request);
}

} // namespace vsim::partition
