#include "partition/replication/proposal.h"

#include "partition/methods/methods.h"

namespace vsim::partition {
namespace {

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

} // namespace

std::vector<std::uint32_t> propose(const Cones& cones, const Request& request, std::uint32_t piecesInPart) {
    Partition proposal = splitWithMetis(pricedGraph(cones),
                                        {request.parts * piecesInPart, request.seed, request.headStart / piecesInPart});
    proposal.parts = request.parts;
    for (std::uint32_t& part : proposal.partOf) part %= request.parts;
    spreadRoots(cones.roots, proposal);
    return std::move(proposal.partOf);
}

} // namespace vsim::partition
