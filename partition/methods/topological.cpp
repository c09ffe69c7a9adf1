// Bands of logic levels, which count from the inputs and the registers.
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/shares.h"

namespace vsim::partition {

Partition splitByLevel(const Graph& graph, const Request& request) {
    return splitInOrder(graph, orderByKey(levelsOf(combinationalDigraphOf(graph, Toward::Sources))), request);
}

} // namespace vsim::partition
