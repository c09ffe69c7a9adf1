#include "tools/vsim/placement/clusters.h"

#include <algorithm>
#include <numeric>

namespace vsim::cli {
namespace {

// Depth first along the inputs, so that a run of neighbours in this order is a piece of a logic cone.
std::vector<rt::Element> coneOrder(const rt::Design& design) {
    const std::vector<rt::Source> sources = rt::sourcesOf(design);
    std::vector<rt::Element> order;
    std::vector<bool> seen(rt::elementCount(design));
    std::vector<rt::Element> open(seen.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        const rt::Element element = open.back();
        open.pop_back();
        if (seen[element]) continue;
        seen[element] = true;
        order.push_back(element);
        for (const rt::NetId net : rt::inputsOf(design, element)) {
            const rt::Source source = sources[rt::indexOf(net)];
            if (source.kind == rt::Source::Kind::Element) open.push_back(source.index);
        }
    }
    return order;
}

using Copy = std::pair<rt::Element, rt::ClusterId>;

void subdivide(const rt::Design& design, std::uint32_t clusterSize, rt::Placement& placement) {
    struct Filling {
        rt::ClusterId cluster = 0;
        std::uint32_t room = 0;
    };
    std::vector<Filling> byWorker(placement.workerOf.size());
    placement.workerOf.clear();
    const auto clusterOn = [&](std::uint32_t worker) {
        Filling& filling = byWorker[worker];
        if (filling.room == 0) {
            filling = {static_cast<rt::ClusterId>(placement.workerOf.size()), clusterSize};
            placement.workerOf.push_back(worker);
        }
        --filling.room;
        return filling.cluster;
    };
    for (const rt::Element element : coneOrder(design)) {
        placement.clusterOf[element] = clusterOn(placement.clusterOf[element]);
        for (Copy& copy : std::ranges::equal_range(placement.copies, element, {}, &Copy::first))
            copy.second = clusterOn(copy.second);
    }
}

void gatherSharers(const rt::Design& design, rt::Placement& placement) {
    std::optional<rt::ClusterId> home;
    for (std::size_t index = 0; index < design.processes.size(); ++index) {
        if (!design.processes[index].shares) continue;
        rt::ClusterId& cluster = placement.clusterOf[design.gates.size() + index];
        home = cluster = home.value_or(cluster);
    }
    if (!home) return;
    // They get the first worker, whose rank has standard input and writes the files.
    const std::uint32_t theirs = placement.workerOf[*home];
    for (std::uint32_t& worker : placement.workerOf)
        if (worker == 0 || worker == theirs) worker = theirs - worker;
}

} // namespace

rt::Placement clustersOf(const rt::Design& design, partition::Partition partition,
                         std::optional<std::uint32_t> clusterSize) {
    const std::uint32_t elements = rt::elementCount(design);
    rt::Placement placement{.clusterOf = std::move(partition.partOf),
                            .workerOf = std::vector<std::uint32_t>(partition.parts)};
    std::iota(placement.workerOf.begin(), placement.workerOf.end(), 0);
    for (const auto& [gate, part] : partition.copies) placement.copies.emplace_back(gate, part);
    if (clusterSize && elements != 0) subdivide(design, *clusterSize, placement);
    gatherSharers(design, placement);
    return placement;
}

} // namespace vsim::cli
