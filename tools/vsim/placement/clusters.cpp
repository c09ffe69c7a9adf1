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

partition::Blocks piecesOfCones(const rt::Design& design, partition::Partition partition, std::uint32_t size) {
    if (partition.partOf.empty()) return partition::wholeParts(std::move(partition));
    struct Filling {
        std::uint32_t block = 0;
        std::uint32_t room = 0;
    };
    std::vector<Filling> byPart(partition.parts);
    std::vector<std::uint32_t> homeOf;
    const auto blockIn = [&](std::uint32_t part) {
        Filling& filling = byPart[part];
        if (filling.room == 0) {
            filling = {static_cast<std::uint32_t>(homeOf.size()), size};
            homeOf.push_back(part);
        }
        --filling.room;
        return filling.block;
    };
    for (const rt::Element element : coneOrder(design)) {
        partition.partOf[element] = blockIn(partition.partOf[element]);
        for (partition::Copy& copy : std::ranges::equal_range(partition.copies, element, {}, &partition::Copy::vertex))
            copy.part = blockIn(copy.part);
    }
    partition.parts = static_cast<std::uint32_t>(homeOf.size());
    return {std::move(partition), std::move(homeOf)};
}

rt::Placement clustersOf(const rt::Design& design, partition::Blocks blocks) {
    rt::Placement placement{.clusterOf = std::move(blocks.partition.partOf), .workerOf = std::move(blocks.homeOf)};
    for (const auto& [gate, block] : blocks.partition.copies) placement.copies.emplace_back(gate, block);
    gatherSharers(design, placement);
    return placement;
}

} // namespace vsim::cli
