#include "partition/quality.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace vsim::partition {
namespace {

// Finds the parts that run a vertex.
class Runners {
public:
    explicit Runners(const Partition& partition) : partition_(partition), firstCopy_(partition.partOf.size() + 1) {
        for (const Copy& copy : partition.copies) ++firstCopy_[copy.vertex + 1];
        std::partial_sum(firstCopy_.begin(), firstCopy_.end(), firstCopy_.begin());
    }

    void forEach(Vertex vertex, auto visit) const {
        visit(partition_.partOf[vertex]);
        for (std::size_t copy = firstCopy_[vertex]; copy < firstCopy_[vertex + 1]; ++copy)
            visit(partition_.copies[copy].part);
    }

private:
    const Partition& partition_;
    std::vector<std::size_t> firstCopy_;
};

} // namespace

Quality measure(const Graph& graph, const Partition& partition) {
    Quality quality{.replicated = partition.copies.size()};
    const Runners runners(partition);
    std::vector<std::size_t> lastNet(partition.parts, graph.netCount());
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const Graph::Net net = graph.net(index);
        const auto weight = static_cast<double>(net.weight);
        bool cut = false;
        runners.forEach(net.source, [&](std::uint32_t part) { lastNet[part] = index; });
        for (const Vertex reader : net.readers) {
            runners.forEach(reader, [&](std::uint32_t part) {
                if (std::exchange(lastNet[part], index) == index) return;
                cut = true;
                quality.traffic += weight;
                const double logic = graph.role(net.source) == Role::Register ? 0 : weight;
                quality.logicTraffic += logic;
                if (part > partition.partOf[net.source]) return;
                quality.backwardTraffic += weight;
                quality.backwardLogicTraffic += logic;
            });
        }
        if (cut) ++quality.cutNets;
    }

    std::vector<double> loads(partition.parts);
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
        const auto weight = static_cast<double>(graph.weights()[vertex]);
        quality.total += weight;
        runners.forEach(vertex, [&](std::uint32_t part) { loads[part] += weight; });
    }
    quality.heaviest = std::ranges::max(loads);
    const double sum = std::accumulate(loads.begin(), loads.end(), 0.0);
    if (sum > 0) quality.imbalance = quality.heaviest * partition.parts / sum;
    return quality;
}

} // namespace vsim::partition
