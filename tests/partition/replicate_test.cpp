#include "partition/contraction.h"
#include "partition/orders.h"
#include "partition/quality.h"
#include "partition/replication/refinement.h"
#include "tests/partition/graphs.h"

#include <gmock/gmock.h>

#include <numeric>

namespace vsim::partition {
namespace {

// Every fifth vertex is a register, which anything nearby may read. Logic is read by what closely follows it.
Graph clockedCircuit(std::uint32_t size, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    Graph graph = logic(size);
    for (Vertex vertex = 0; vertex < size; ++vertex) {
        const bool isRegister = vertex % 5 == 4;
        if (isRegister) graph.setRole(vertex, Role::Register);
        graph.setWeight(vertex, 4 + random() % 20);
        std::vector<Vertex> readers(1 + random() % 2);
        for (Vertex& reader : readers) {
            reader = isRegister ? (vertex + size - 40 + random() % 80) % size
                                : std::min<Vertex>(vertex + 1 + random() % 6, size - 1);
        }
        graph.addNet(vertex, readers);
    }
    return graph;
}

TEST(Replicate, CutsOnlyAtRegistersAndBalancesWithItsCopies) {
    for (const std::uint32_t parts : {2, 3, 8}) {
        const Graph graph = clockedCircuit(20'000, parts);
        const Partition partition = splitBy("replicate", graph, parts);
        expectLegal(graph, partition, parts);
        const Quality quality = measure(graph, partition);
        EXPECT_EQ(quality.logicTraffic, 0);
        EXPECT_LT(quality.heaviest, 1.03 * quality.total / parts);
    }
}

TEST(Replicate, MakesEachPartOfALargeCircuitFromSeveralRegions) {
    const Partition partition = splitBy("replicate", clockedCircuit(40'000, 1), 2);
    int borders = 0;
    for (Vertex vertex = 1000; vertex < 40'000; vertex += 1000)
        borders += partition.partOf[vertex] != partition.partOf[vertex - 1000];
    EXPECT_GT(borders, 4);
}

TEST(Replicate, CopiesSharedLogicAndNothingElse) {
    Graph graph = logic(6);
    connect(graph, 0, 1);
    graph.addNet(1, std::vector<Vertex>{2, 3});
    connect(graph, 2, 4);
    connect(graph, 3, 5);
    const Partition partition = splitBy("replicate", graph, 2);
    EXPECT_THAT(partition.copies, testing::ElementsAre(Copy{0, 1}, Copy{1, 1}));
    EXPECT_EQ(measure(graph, partition).cutNets, 0);
}

TEST(Replicate, CutsLogicRatherThanCopyADeepConeIntoManyParts) {
    constexpr Vertex depth = 20'000;
    Graph graph = logic(depth + 200);
    for (Vertex vertex = 1; vertex < graph.vertexCount(); ++vertex) connect(graph, std::min(vertex, depth) - 1, vertex);
    EXPECT_EQ(splitBy("replicate", graph, 2).copies.size(), depth);
    const Quality quality = measure(graph, splitBy("replicate", graph, 100));
    EXPECT_EQ(quality.replicated, 0);
    EXPECT_LT(quality.imbalance, 1.1);
}

TEST(Replicate, CopiesAGateThatAllOfManyPartsRead) {
    Graph graph = logic(20'000);
    std::vector<Vertex> readers(19'999);
    std::iota(readers.begin(), readers.end(), 1);
    graph.addNet(0, readers);
    EXPECT_EQ(splitBy("replicate", graph, 1000).copies.size(), 999);
}

TEST(Replicate, BalancesAGraphWithNothingToCopy) {
    Graph graph(1000);
    for (Vertex vertex = 1; vertex < 1000; ++vertex) connect(graph, vertex, 0);
    EXPECT_LT(measure(graph, splitBy("replicate", graph, 2)).imbalance, 1.1);
}

Cover dealtInTurn(const Cones& cones, std::uint32_t parts) {
    Cover cover(cones, {.parts = parts});
    for (std::uint32_t index = 0; index < cones.roots.size(); ++index) cover.assign(cones.roots[index], index % parts);
    return cover;
}

Cones smallCones() {

    return Cones(contract(clockedCircuit(500, 1), {naturalOrder(500), naturalOrder(500)}));
}

TEST(Cover, PricesMovesExactlyAndKeepsItsLoadsTrue) {
    const Cones cones = smallCones();
    Cover cover = dealtInTurn(cones, 3);
    std::mt19937_64 random(1);
    for (int move = 0; move < 300; ++move) {
        const auto roots = std::span(cones.roots).subspan(random() % (cones.roots.size() - 4), 1 + random() % 4);
        const auto part = static_cast<std::uint32_t>(random() % 3);
        for (const Vertex root : roots) cover.release(root);
        const double expected = cover.loads()[part] + cover.priceOf(roots, part, 1e9);
        for (const Vertex root : roots) cover.assign(root, part);
        ASSERT_EQ(cover.loads()[part], expected);
    }
    Cover fresh(cones, {.parts = 3});
    for (const Vertex root : cones.roots) fresh.assign(root, cover.ownerOf(root));
    EXPECT_TRUE(std::ranges::equal(cover.loads(), fresh.loads()));
}

TEST(Cover, RefinementMendsABadStart) {
    const Cones cones = smallCones();
    Cover cover = dealtInTurn(cones, 2);
    const double before = std::ranges::max(cover.loads());
    refine(cover);
    EXPECT_LT(std::ranges::max(cover.loads()), 0.8 * before);
}

} // namespace
} // namespace vsim::partition
