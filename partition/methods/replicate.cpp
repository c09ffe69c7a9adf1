// Cuts at registers only: each part gets some roots (registers, outputs, and what must not be copied), and runs all
// the logic that they need. METIS proposes who gets which, and moves at their true cost correct it.
#include "partition/contraction.h"
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/replication/proposal.h"
#include "partition/replication/refinement.h"
#include "partition/shares.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace vsim::partition {
namespace {

// Logic that nothing reads is a root, and so is one gate of each loop without a register.
Cones conesOf(const Graph& graph, const Grouping& regions) {
    Graph contracted = contract(graph, regions);
    std::vector<bool> isRead(contracted.vertexCount());
    std::vector<bool> closesLoop(contracted.vertexCount());
    for (std::size_t index = 0; index < contracted.netCount(); ++index) {
        const Graph::Net net = contracted.net(index);
        isRead[net.source] = true;
        if (std::ranges::min(net.readers) < net.source) closesLoop[net.source] = true;
    }
    for (Vertex region = 0; region < contracted.vertexCount(); ++region)
        if (contracted.role(region) == Role::Logic && (!isRead[region] || closesLoop[region]))
            contracted.setRole(region, Role::Fixed);
    return Cones(std::move(contracted));
}

std::uint64_t copyCount(const Cover& cover, const Grouping& regions) {
    std::uint64_t copies = 0;
    for (const Vertex region : regions.groupOf)
        if (!cover.cones().isRoot(region)) copies += cover.usesOf(region).size() - 1;
    return copies;
}

// Of the parts that need a gate, the lowest owns it.
Partition partitionOf(const Cover& cover, const Grouping& regions) {
    Partition partition{static_cast<std::uint32_t>(cover.loads().size())};
    partition.partOf.reserve(regions.groupOf.size());
    std::vector<std::uint32_t> parts;
    for (Vertex vertex = 0; vertex < regions.groupOf.size(); ++vertex) {
        const Vertex region = regions.groupOf[vertex];
        if (cover.cones().isRoot(region)) {
            partition.partOf.push_back(cover.ownerOf(region));
            continue;
        }
        parts.clear();
        for (const Cover::Use use : cover.usesOf(region)) parts.push_back(use.part);
        std::ranges::sort(parts);
        partition.partOf.push_back(parts.front());
        for (const std::uint32_t part : std::span(parts).subspan(1)) partition.copies.push_back({vertex, part});
    }
    return partition;
}

// Linear in the size of the graph. Only cones that overlap heavily, in many parts, exceed it.
std::uint64_t copyLimit(std::uint64_t size) {
    return 4 * size + 500'000;
}

// Parts meet once in a cycle, and wait for the busiest. Pieces from all over a design are seldom busy in the same
// cycle, so a part made of several is steadier than one region is. That is worth more cuts only where they are cheap.
std::uint32_t piecesInPart(const Graph& graph, const Cones& cones, std::uint32_t parts) {
    constexpr std::uint32_t verticesInPiece = 2500;
    constexpr std::uint32_t registersInPiece = 16;
    const std::uint32_t mostPieces = parts == 2 ? 8 : 12;
    const auto registers = static_cast<std::uint32_t>(
        std::ranges::count(cones.roots, Role::Register, [&](Vertex root) { return cones.graph.role(root); }));
    if (registers < cones.roots.size() / 2) return 1;
    return std::clamp(std::min(graph.vertexCount() / verticesInPiece, registers / registersInPiece) / parts, 1U,
                      mostPieces);
}

// Fails as soon as building it has taken more than `mostEffort`.
std::optional<Cover> coverOf(const Cones& cones, const Request& request, std::uint32_t pieces,
                             std::uint64_t mostEffort) {
    const std::vector<std::uint32_t> proposal = propose(cones, request, pieces);
    Cover cover(cones, request);
    // One part after another, since a cover finds a vertex's latest part soonest.
    for (const Vertex root : orderByKey(proposal)) {
        if (!cones.isRoot(root)) continue;
        cover.assign(root, proposal[root]);
        if (cover.effort() > mostEffort) return std::nullopt;
    }
    refine(cover);
    return cover;
}

// Tries parts of many pieces, then of one, and on a small graph other seeds, until little is left to gain.
std::optional<Cover> bestCover(const Graph& graph, const Cones& cones, Request request) {
    constexpr double goodEnough = 1.02;
    // Beyond this the cones overlap, and no seed will help.
    constexpr double hopeless = 1.4;
    constexpr std::uint32_t verticesInAllAttempts = 20'000;
    // The more parts there are, the further the busiest is above the mean.
    const double worthOfMixing = 1 + 0.025 * std::log2(request.parts);
    const double ideal = (totalWeight(graph) + static_cast<double>(request.headStart)) / request.parts;
    std::uint32_t pieces = piecesInPart(graph, cones, request.parts);
    const std::uint32_t attempts = std::clamp(verticesInAllAttempts / graph.vertexCount(), pieces > 1 ? 2U : 1U, 4U);

    std::optional<Cover> best;
    double least = std::numeric_limits<double>::infinity();
    for (std::uint32_t attempt = 0; attempt < attempts && least > goodEnough * ideal; ++attempt) {
        if (std::optional<Cover> cover = coverOf(cones, request, pieces, copyLimit(graph.readerCount()))) {
            const double cost = std::ranges::max(cover->loads()) / (pieces > 1 ? worthOfMixing : 1);
            if (cost < least) best = std::move(cover);
            least = std::min(least, cost);
        }
        if (pieces == 1 && least > hopeless * ideal) break;
        pieces = 1;
        ++request.seed;
    }
    return best;
}

} // namespace

Partition splitWithCopies(const Graph& graph, const Request& request) {
    const Digraph logicOf =
        digraphOf(graph, Toward::Sources, [&](Vertex source, Vertex) { return graph.role(source) == Role::Logic; });
    const Grouping regions =
        fanoutFreeRegions(graph, postOrder(logicOf, naturalOrder(graph.vertexCount())), {.onlyLogicJoins = true});
    const Cones cones = conesOf(graph, regions);
    if (num_edges(logicOf) > 0 && cones.roots.size() >= request.parts) {
        const std::optional<Cover> cover = bestCover(graph, cones, request);
        if (cover && copyCount(*cover, regions) <= copyLimit(graph.vertexCount())) return partitionOf(*cover, regions);
    }
    // There is nothing to copy, or too much, or there are too few roots.
    return splitWithMetis(graph, request);
}

} // namespace vsim::partition
