#include "partition/partition.h"

#include "partition/methods/methods.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <numeric>
#include <queue>

namespace vsim::partition {
namespace {

constexpr std::array methodTable{
    Method{"random", "equal parts, drawn at random", splitAtRandom},
    Method{"topological", "bands of logic levels", splitByLevel},
    Method{"dfs", "runs of a depth-first walk from the inputs", splitDepthFirst},
    Method{"bfs", "runs of a breadth-first walk from the inputs", splitBreadthFirst},
    Method{"cone", "fan-in cones of outputs and flip-flops, without copies", splitByCones},
    Method{"metis", "multilevel k-way partitioning that cuts few nets", splitWithMetis},
    Method{"metis-profile", "the same, weighted by the activity in a short run", splitWithMetis, true},
    Method{"replicate", "cuts at flip-flops only, and copies shared logic", splitWithCopies, true},
    Method{"stages", "a pipeline, in which messages go one way", splitIntoStages, true},
};

// Gives each empty part half the vertices of the part that has most.
void fillEmptyParts(Partition& partition) {
    std::vector<std::vector<Vertex>> members(partition.parts);
    for (Vertex vertex = 0; vertex < partition.partOf.size(); ++vertex)
        members[partition.partOf[vertex]].push_back(vertex);

    std::priority_queue<std::pair<std::size_t, std::uint32_t>> donors;
    for (std::uint32_t part = 0; part < partition.parts; ++part) donors.emplace(members[part].size(), part);

    for (std::uint32_t part = 0; part < partition.parts; ++part) {
        if (!members[part].empty()) continue;
        const auto [size, donor] = donors.top();
        donors.pop();
        const std::size_t kept = size - size / 2;
        members[part].assign(members[donor].begin() + static_cast<std::ptrdiff_t>(kept), members[donor].end());
        members[donor].resize(kept);
        for (const Vertex vertex : members[part]) partition.partOf[vertex] = part;
        donors.emplace(kept, donor);
        donors.emplace(size - kept, part);
    }
}

} // namespace

std::span<const Method> methods() {
    return methodTable;
}

const Method* findMethod(std::string_view name) {
    const auto* const found = std::ranges::find(methodTable, name, &Method::name);
    return found == methodTable.end() ? nullptr : found;
}

Partition split(const Graph& graph, const Method& method, const Request& request) {
    assert(request.parts > 0);
    if (request.parts == 1 || graph.vertexCount() <= request.parts) {
        Partition trivial{request.parts, std::vector<std::uint32_t>(graph.vertexCount())};
        if (request.parts > 1) std::iota(trivial.partOf.begin(), trivial.partOf.end(), 0);
        return trivial;
    }
    Partition partition = method.run(graph, request);
    fillEmptyParts(partition);
    return partition;
}

} // namespace vsim::partition
