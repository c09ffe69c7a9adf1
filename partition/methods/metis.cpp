// Multilevel k-way partitioning, by METIS.
#include "partition/adjacency.h"
#include "partition/methods/methods.h"
#include "partition/shares.h"

#include <boost/range/iterator_range_core.hpp>
#include <fcntl.h>
#include <metis.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <numeric>
#include <stdexcept>

namespace vsim::partition {
namespace {

// A net with more readers is cut whatever is done, and its star stalls the coarsening.
constexpr std::size_t maxReaders = 1024;

// Keeps METIS from the process's stdout, where it complains of parts that came out empty, and from its signals:
// it takes SIGTERM for an error of its own, and gives handlers back without their flags.
class Quarantine {
public:
    Quarantine() {
        sigset_t terminate;
        sigemptyset(&terminate);
        sigaddset(&terminate, SIGTERM);
        pthread_sigmask(SIG_BLOCK, &terminate, &mask_);
        sigaction(SIGTERM, nullptr, &onTerminate_);
        sigaction(SIGABRT, nullptr, &onAbort_);

        std::fflush(stdout);
        stdout_ = dup(STDOUT_FILENO);
        if (stdout_ < 0) return;
        if (const int sink = open("/dev/null", O_WRONLY); sink >= 0) {
            dup2(sink, STDOUT_FILENO);
            close(sink);
        }
    }

    Quarantine(const Quarantine&) = delete;
    Quarantine& operator=(const Quarantine&) = delete;

    ~Quarantine() {
        if (stdout_ >= 0) {
            std::fflush(stdout);
            dup2(stdout_, STDOUT_FILENO);
            close(stdout_);
        }
        sigaction(SIGABRT, &onAbort_, nullptr);
        sigaction(SIGTERM, &onTerminate_, nullptr);
        pthread_sigmask(SIG_SETMASK, &mask_, nullptr);
    }

private:
    int stdout_ = -1;
    sigset_t mask_{};
    struct sigaction onTerminate_{};
    struct sigaction onAbort_{};
};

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
    const Quarantine quarantine;
    const int status = METIS_PartGraphKway(&vertexCount, &constraints, edges.firstEdge.data(), edges.neighbours.data(),
                                           weights.data(), nullptr, edges.edgeWeights.data(), &parts,
                                           request.headStart == 0 ? nullptr : targets.data(), nullptr, options.data(),
                                           &cut, partOf.data());
    if (status == METIS_ERROR_MEMORY) throw std::bad_alloc();
    if (status != METIS_OK) throw std::runtime_error("METIS could not partition the design");
    return {request.parts, {partOf.begin(), partOf.end()}};
}

} // namespace vsim::partition
