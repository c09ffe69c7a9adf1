#include "partition/graph_file.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vsim::partition {
namespace {

struct Arc {
    Vertex from = 0;
    Vertex to = 0;
    std::uint64_t weight = 0;
};

// What weights that sum to `total` are multiplied by: `wanted`, unless their sum would be too large.
double safeFactor(double total, double wanted) {
    constexpr double largestSum = 1 << 28;
    return total * wanted > largestSum ? largestSum / total : wanted;
}

std::uint64_t positiveWeight(double weight) {
    return static_cast<std::uint64_t>(std::max(1.0, std::round(weight)));
}

// Each edge once in each direction, ascending.
std::vector<Arc> arcsOf(const Graph& graph) {
    // A net of weight 1 divides evenly among up to six readers.
    constexpr double resolution = 60;
    double total = 0;
    for (std::size_t index = 0; index < graph.netCount(); ++index)
        total += static_cast<double>(graph.net(index).weight);
    const double factor = safeFactor(total, resolution);

    std::vector<Arc> arcs;
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const Graph::Net net = graph.net(index);
        for (const Vertex reader : net.readers) {
            if (reader == net.source) continue;
            const std::uint64_t share =
                positiveWeight(factor * static_cast<double>(net.weight) / static_cast<double>(net.readers.size()));
            arcs.push_back({net.source, reader, share});
            arcs.push_back({reader, net.source, share});
        }
    }
    const auto ends = [](const Arc& arc) { return std::pair(arc.from, arc.to); };
    std::ranges::sort(arcs, {}, ends);
    std::vector<Arc> merged;
    for (const Arc& arc : arcs) {
        if (!merged.empty() && ends(merged.back()) == ends(arc))
            merged.back().weight += arc.weight;
        else
            merged.push_back(arc);
    }
    return merged;
}

} // namespace

std::string metisGraphFile(const Graph& graph) {
    const std::vector<Arc> arcs = arcsOf(graph);
    const std::span<const std::uint64_t> weights = graph.weights();
    const double factor = safeFactor(std::accumulate(weights.begin(), weights.end(), 0.0), 1);

    std::string text = std::to_string(graph.vertexCount()) + ' ' + std::to_string(arcs.size() / 2) + " 011\n";
    auto arc = arcs.begin();
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
        text += std::to_string(positiveWeight(factor * static_cast<double>(weights[vertex])));
        for (; arc != arcs.end() && arc->from == vertex; ++arc)
            text += ' ' + std::to_string(arc->to + 1) + ' ' + std::to_string(arc->weight);
        text += '\n';
    }
    return text;
}

} // namespace vsim::partition
