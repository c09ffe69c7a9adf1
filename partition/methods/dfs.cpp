// Runs of a depth-first walk from the inputs, which keep paths together.
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/shares.h"

#include <boost/graph/depth_first_search.hpp>

namespace vsim::partition {

Partition splitDepthFirst(const Graph& graph, const Request& request) {
    const Digraph readersOf = digraphOf(graph, Toward::Readers);
    Order order;
    const auto visitor = boost::make_dfs_visitor(boost::write_property(
        boost::typed_identity_property_map<Vertex>(), std::back_inserter(order), boost::on_discover_vertex()));
    std::vector colors(graph.vertexCount(), boost::white_color);
    for (const Vertex root : entriesFirst(readersOf))
        if (colors[root] == boost::white_color) boost::depth_first_visit(readersOf, root, visitor, colors.data());
    return splitInOrder(graph, order, request);
}

} // namespace vsim::partition
