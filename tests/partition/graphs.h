// Graphs for the partitioners' tests, and what every partition must satisfy.
#pragma once

#include "partition/partition.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

namespace vsim::partition {

inline void connect(Graph& graph, Vertex source, Vertex reader, std::uint64_t weight = 1) {
    graph.addNet(source, {&reader, 1}, weight);
}

inline Graph logic(std::uint32_t vertexCount) {
    Graph graph(vertexCount);
    for (Vertex vertex = 0; vertex < vertexCount; ++vertex) graph.setRole(vertex, Role::Logic);
    return graph;
}

struct Shape {
    bool hasLoops = false;
    bool hasRegisters = false;
};

// Of 8 to 87 vertices in no useful order, each with up to two nets. Some weights are 0, and readers may repeat.
inline Graph randomGraph(std::uint64_t seed, Shape shape) {
    std::mt19937_64 random(seed);
    const auto size = static_cast<std::uint32_t>(8 + random() % 80);
    std::vector<std::uint64_t> depths(size);
    for (std::uint64_t& depth : depths) depth = random() % 10;

    Graph graph = logic(size);
    for (Vertex vertex = 0; vertex < size; ++vertex) {
        graph.setWeight(vertex, random() % 20);
        if (shape.hasRegisters && random() % 3 == 0) graph.setRole(vertex, random() % 4 ? Role::Register : Role::Fixed);
        for (auto nets = random() % 3; nets > 0; --nets) {
            std::vector<Vertex> readers(random() % 5);
            for (Vertex& reader : readers) reader = static_cast<Vertex>(random() % size);
            if (!shape.hasLoops) std::erase_if(readers, [&](Vertex each) { return depths[each] <= depths[vertex]; });
            graph.addNet(vertex, readers, random() % 10);
        }
    }
    return graph;
}

inline Partition splitBy(std::string_view method, const Graph& graph, std::uint32_t parts, std::uint64_t seed = 1) {
    return split(graph, *findMethod(method), {parts, seed});
}

inline std::size_t usedParts(const Partition& partition) {
    return std::set(partition.partOf.begin(), partition.partOf.end()).size();
}

inline void expectLegal(const Graph& graph, const Partition& partition, std::uint32_t parts) {
    ASSERT_EQ(partition.parts, parts);
    ASSERT_EQ(partition.partOf.size(), graph.vertexCount());
    ASSERT_EQ(usedParts(partition), parts);
    ASSERT_LT(std::ranges::max(partition.partOf), parts);
    ASSERT_EQ(std::ranges::adjacent_find(partition.copies, std::greater_equal()), partition.copies.end());
    for (const auto [vertex, part] : partition.copies) {
        ASSERT_EQ(graph.role(vertex), Role::Logic);
        ASSERT_LT(part, parts);
        ASSERT_NE(part, partition.partOf[vertex]);
    }
}

} // namespace vsim::partition
