// Fills one part after another with the fan-in cones of outputs and registers. Logic that cones share goes with the
// first of them.
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/shares.h"

namespace vsim::partition {

Partition splitByCones(const Graph& graph, const Request& request) {
    // A walk that goes on through registers lines up the cones that feed each other.
    const Digraph sourcesOf = digraphOf(graph, Toward::Sources);
    Order roots = postOrder(sourcesOf, entriesFirst(sourcesOf));

    const Digraph cones = combinationalDigraphOf(graph, Toward::Sources);
    std::vector<bool> isTip(graph.vertexCount());
    for (const Vertex tip : entriesOf(cones)) isTip[tip] = true;
    std::ranges::stable_partition(roots, [&](Vertex vertex) { return isTip[vertex]; });
    return splitInOrder(graph, postOrder(cones, roots), request);
}

} // namespace vsim::partition
