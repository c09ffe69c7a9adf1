#include "partition/shares.h"

#include <algorithm>
#include <numeric>

namespace vsim::partition {

double totalWeight(const Graph& graph) {
    return std::accumulate(graph.weights().begin(), graph.weights().end(), 0.0);
}

std::vector<double> sharesOf(const Graph& graph, const Request& request) {
    constexpr double leastOfEqualShare = 0.05;
    const double ahead = static_cast<double>(request.headStart) / std::max(totalWeight(graph), 1.0);
    const double first = std::max((1 + ahead) / request.parts - ahead, leastOfEqualShare / request.parts);
    std::vector<double> shares(request.parts, (1 - first) / (request.parts - 1));
    shares.front() = first;
    return shares;
}

Partition splitInOrder(const Graph& graph, std::span<const Vertex> order, const Request& request) {
    const std::vector<double> shares = sharesOf(graph, request);
    const double total = totalWeight(graph);
    Partition partition{request.parts, std::vector<std::uint32_t>(graph.vertexCount())};
    std::uint32_t part = 0;
    double room = shares[part] * total;
    std::size_t left = order.size();
    for (const Vertex vertex : order) {
        const auto weight = static_cast<double>(graph.weights()[vertex]);
        const std::uint32_t laterParts = request.parts - 1 - part;
        const bool isFull = room < weight / 2 || left == laterParts;
        if (isFull && laterParts > 0 && left < order.size()) room += shares[++part] * total;
        partition.partOf[vertex] = part;
        room -= weight;
        --left;
    }
    return partition;
}

} // namespace vsim::partition
