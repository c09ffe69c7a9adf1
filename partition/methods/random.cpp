// Equal parts drawn at random: the baseline that every other method should beat.
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/shares.h"

namespace vsim::partition {

Partition splitAtRandom(const Graph& graph, const Request& request) {
    return splitInOrder(graph, shuffledOrder(graph.vertexCount(), request.seed), request);
}

} // namespace vsim::partition
