// Orders in which to take the vertices of a graph.
#pragma once

#include "partition/adjacency.h"

namespace vsim::partition {

using Order = std::vector<Vertex>;

Order naturalOrder(std::size_t vertexCount);
Order shuffledOrder(std::size_t vertexCount, std::uint64_t seed);
// Ascending by key, and by number where keys are equal.
Order orderByKey(std::span<const std::uint32_t> keys);
// The vertices to which no edge leads.
Order entriesOf(const Digraph& digraph);
// The same and then all vertices, as the roots of a walk that misses no loop.
Order entriesFirst(const Digraph& digraph);

// What a depth-first walk from each root in turn reaches, as it finishes them. So a vertex comes after those to which
// its edges lead, unless the edge closes a cycle.
Order postOrder(const Digraph& digraph, std::span<const Vertex> roots);

// By vertex: the length of the longest path from it, without the edges that close cycles.
std::vector<std::uint32_t> levelsOf(const Digraph& digraph);

} // namespace vsim::partition
