#include "partition/orders.h"

#include <algorithm>
#include <numeric>
#include <random>

namespace vsim::partition {

Order naturalOrder(std::size_t vertexCount) {
    Order order(vertexCount);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

// What std::shuffle draws differs between libraries.
Order shuffledOrder(std::size_t vertexCount, std::uint64_t seed) {
    Order order = naturalOrder(vertexCount);
    std::mt19937_64 random(seed);
    for (std::size_t left = vertexCount; left > 1; --left) std::swap(order[left - 1], order[random() % left]);
    return order;
}

Order orderByKey(std::span<const std::uint32_t> keys) {
    if (keys.empty()) return {};
    std::vector<std::uint32_t> next(std::size_t{std::ranges::max(keys)} + 2);
    for (const std::uint32_t key : keys) ++next[key + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    Order order(keys.size());
    for (Vertex vertex = 0; vertex < keys.size(); ++vertex) order[next[keys[vertex]]++] = vertex;
    return order;
}

Order entriesOf(const Digraph& digraph) {
    std::vector<bool> isReached(num_vertices(digraph));
    for (Vertex vertex = 0; vertex < isReached.size(); ++vertex)
        for (const Vertex next : neighbours(digraph, vertex)) isReached[next] = true;
    Order entries;
    for (Vertex vertex = 0; vertex < isReached.size(); ++vertex)
        if (!isReached[vertex]) entries.push_back(vertex);
    return entries;
}

Order entriesFirst(const Digraph& digraph) {
    Order roots = entriesOf(digraph);
    for (Vertex vertex = 0; vertex < num_vertices(digraph); ++vertex) roots.push_back(vertex);
    return roots;
}

// Boost's walk allocates for each root, and most roots here have a cone of a gate or two.
Order postOrder(const Digraph& digraph, std::span<const Vertex> roots) {
    Order order;
    order.reserve(num_vertices(digraph));
    std::vector<bool> seen(num_vertices(digraph));
    std::vector<std::pair<Vertex, decltype(neighbours(digraph, 0))>> path;
    const auto enter = [&](Vertex vertex) {
        if (seen[vertex]) return;
        seen[vertex] = true;
        path.emplace_back(vertex, neighbours(digraph, vertex));
    };
    for (const Vertex root : roots) {
        enter(root);
        while (!path.empty()) {
            auto& [vertex, rest] = path.back();
            if (rest.empty()) {
                order.push_back(vertex);
                path.pop_back();
            } else {
                const Vertex next = rest.front();
                rest.drop_front();
                enter(next);
            }
        }
    }
    return order;
}

std::vector<std::uint32_t> levelsOf(const Digraph& digraph) {
    std::vector<std::uint32_t> levels(num_vertices(digraph));
    for (const Vertex vertex : postOrder(digraph, naturalOrder(levels.size())))
        for (const Vertex next : neighbours(digraph, vertex))
            levels[vertex] = std::max(levels[vertex], levels[next] + 1);
    return levels;
}

} // namespace vsim::partition
