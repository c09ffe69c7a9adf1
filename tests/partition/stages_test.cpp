#include "partition/quality.h"
#include "tests/partition/graphs.h"

namespace vsim::partition {
namespace {

TEST(Stages, SendsNothingBackInAGraphWithoutLoops) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const Graph graph = randomGraph(seed, {.hasRegisters = seed % 2 == 0});
        for (const std::uint32_t parts : {2U, 3U, 7U, graph.vertexCount() - 1})
            ASSERT_EQ(measure(graph, splitBy("stages", graph, parts, seed)).backwardTraffic, 0) << seed << ' ' << parts;
    }
}

// Each vertex feeds the next in its row and in its column.
Graph array(std::uint32_t side, std::uint64_t alongRows, std::uint64_t alongColumns) {
    Graph graph = logic(side * side);
    for (Vertex vertex = 0; vertex < side * side; ++vertex) {
        graph.setWeight(vertex, 100);
        if (vertex % side + 1 < side) connect(graph, vertex, vertex + 1, alongRows);
        if (vertex + side < side * side) connect(graph, vertex, vertex + side, alongColumns);
    }
    return graph;
}

TEST(Stages, CutsAnArrayAcrossItsQuietNets) {
    for (const Graph& graph : {array(40, 1, 9), array(40, 9, 1)}) {
        const Quality quality = measure(graph, splitBy("stages", graph, 2));
        EXPECT_LT(quality.traffic, 60);
        EXPECT_LT(quality.imbalance, 1.03);
    }
}

TEST(Stages, MakesTheLastStageSlightlyTheHeaviest) {
    const Partition partition = splitBy("stages", logic(20'000), 4);
    EXPECT_GT(std::ranges::count(partition.partOf, 3), std::ranges::count(partition.partOf, 0) + 50);
    EXPECT_LT(std::ranges::count(partition.partOf, 3), 5100);
}

TEST(Stages, KeepsLoopsWholeThatFitInAPart) {
    Graph graph = logic(700);
    for (Vertex vertex = 0; vertex < 700; ++vertex) {
        if (vertex > 0) connect(graph, vertex, vertex - 1, vertex % 100 == 0 ? 5 : 1);
        if (vertex % 100 == 0) connect(graph, vertex, vertex + 99);
    }
    const Quality quality = measure(graph, splitBy("stages", graph, 2));
    EXPECT_EQ(quality.cutNets, 1);
    EXPECT_EQ(quality.backwardTraffic, 0);
}

TEST(Stages, OpensALargeLoopAtItsRegister) {
    Graph graph = logic(1000);
    graph.setRole(300, Role::Register);
    for (Vertex vertex = 0; vertex < 1000; ++vertex) connect(graph, vertex, (vertex + 1) % 1000, vertex == 300 ? 2 : 1);
    const Quality quality = measure(graph, splitBy("stages", graph, 4));
    EXPECT_EQ(quality.backwardTraffic, 2);
    EXPECT_LT(quality.imbalance, 1.05);
}

} // namespace
} // namespace vsim::partition
