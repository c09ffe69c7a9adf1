// Multilevel k-way partitioning, by METIS.
#include "partition/adjacency.h"
#include "partition/methods/methods.h"
#include "partition/methods/quarantine.h"
#include "partition/shares.h"

#include <boost/range/iterator_range_core.hpp>
#include <metis.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <stdexcept>

namespace vsim::partition {
namespace {

// A net with more readers is cut whatever is done, and its star stalls the coarsening.
constexpr std::size_t maxReaders = 1024;

// METIS adds weights up in 32 bits. These keep their proportions, are at least 1, and have a sum that is safe.
template <class Range>
std::vector<idx_t> scaled(const Range& weights) {
    constexpr double mean = 64;
    constexpr double maxTotal = 1 << 28;
    const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
    const double factor = total > 0 ? std::min(maxTotal, mean * static_cast<double>(weights.size())) / total : 0;
    std::vector<idx_t> result;
    result.reserve(weights.size());
    for (const auto weight : weights)
        result.push_back(std::max<idx_t>(1, static_cast<idx_t>(static_cast<double>(weight) * factor)));
    return result;
}

struct MetisGraph {
    std::vector<idx_t> firstEdge{0};
    std::vector<idx_t> neighbours;
    std::vector<idx_t> edgeWeights;
};

// METIS takes no parallel edges. Both directions of a pair add the same terms in the same order, so they weigh the
// same.
MetisGraph mergeParallelEdges(const Adjacency& adjacency) {
    // Each weighs at least 1, so their number too must leave room in the sums.
    constexpr std::size_t mostEdges = 1 << 30;
    if (num_edges(adjacency) > mostEdges)
        throw std::runtime_error("not supported: a graph of more than 2^29 edges in METIS; choose another --partition");
    MetisGraph merged;
    std::vector<double> weights;
    std::vector<idx_t> lastEdgeTo(num_vertices(adjacency), -1);
    for (const Vertex vertex : boost::make_iterator_range(vertices(adjacency))) {
        for (const auto edge : boost::make_iterator_range(out_edges(vertex, adjacency))) {
            const Vertex neighbour = target(edge, adjacency);
            if (lastEdgeTo[neighbour] < merged.firstEdge.back()) {
                lastEdgeTo[neighbour] = static_cast<idx_t>(weights.size());
                merged.neighbours.push_back(static_cast<idx_t>(neighbour));
                weights.push_back(0);
            }
            weights[lastEdgeTo[neighbour]] += adjacency[edge].weight;
        }
        merged.firstEdge.push_back(static_cast<idx_t>(weights.size()));
    }
    merged.edgeWeights = scaled(weights);
    return merged;
}

} // namespace

Partition splitWithMetis(const Graph& graph, const Request& request) {
    MetisGraph edges = mergeParallelEdges(undirectedAdjacency(graph, maxReaders));
    std::vector<idx_t> weights = scaled(graph.weights());
    const std::vector<double> shares = sharesOf(graph, request);
    std::vector<real_t> targets(shares.begin(), shares.end());

    std::array<idx_t, METIS_NOPTIONS> options{};
    METIS_SetDefaultOptions(options.data());
    options[METIS_OPTION_SEED] = static_cast<idx_t>((request.seed ^ request.seed >> 32) & 0x7FFFFFFF);

    auto vertexCount = static_cast<idx_t>(graph.vertexCount());
    auto parts = static_cast<idx_t>(request.parts);
    idx_t constraints = 1;
    idx_t cut = 0;
    std::vector<idx_t> partOf(graph.vertexCount());
    const int status = inQuarantine([&] {
        return METIS_PartGraphKway(&vertexCount, &constraints, edges.firstEdge.data(), edges.neighbours.data(),
                                   weights.data(), nullptr, edges.edgeWeights.data(), &parts,
                                   request.headStart == 0 ? nullptr : targets.data(), nullptr, options.data(), &cut,
                                   partOf.data());
    });
    if (status == METIS_ERROR_MEMORY) throw std::bad_alloc();
    if (status != METIS_OK) throw std::runtime_error("METIS could not partition the design");
    return {request.parts, {partOf.begin(), partOf.end()}};
}

} // namespace vsim::partition
