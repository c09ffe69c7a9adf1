#include "partition/blocks.h"
#include "tests/partition/graphs.h"

#include <map>

namespace vsim::partition {
namespace {

constexpr Vertex stagesInRing = 8;
constexpr Vertex bitsInStage = 16;
constexpr Vertex ringSize = 2 * stagesInRing * bitsInStage;

// Rings of stages, each a chain of logic with a register on every gate. The last vertex is logic that all chains read.
Graph controlledRings(Vertex rings, std::uint64_t weightOfControl) {
    Graph graph = logic(rings * ringSize + 1);
    std::vector<Vertex> controlled;
    for (Vertex gate = 0; gate < rings * ringSize; gate += 2) {
        const Vertex first = gate / ringSize * ringSize;
        graph.setRole(gate + 1, Role::Register);
        connect(graph, gate, gate + 1);
        connect(graph, gate + 1, first + (gate + 2 * bitsInStage) % ringSize);
        if (gate % (2 * bitsInStage) == 0)
            controlled.push_back(gate);
        else
            connect(graph, gate - 2, gate);
    }
    graph.addNet(rings * ringSize, controlled, weightOfControl);
    return graph;
}

Blocks blocksOfWhole(const Graph& graph, const BlockRule& rule = {}) {
    return naturalBlocks(graph, {1, std::vector<std::uint32_t>(graph.vertexCount())}, rule);
}

std::set<std::uint32_t> blocksOfRing(const Blocks& blocks, Vertex ring) {
    const auto members = std::span(blocks.partition.partOf).subspan(std::size_t{ring} * ringSize, ringSize);
    return {members.begin(), members.end()};
}

TEST(NaturalBlocks, AreTheRingsThatAQuietControlJoins) {
    const Blocks blocks = blocksOfWhole(controlledRings(6, 1));
    EXPECT_EQ(blocks.partition.parts, 6);
    EXPECT_EQ(usedParts(blocks.partition), 6);
    for (Vertex ring = 0; ring < 6; ++ring) EXPECT_EQ(blocksOfRing(blocks, ring).size(), 1);
}

TEST(NaturalBlocks, DoNotCutABusyNetOfLogic) {
    EXPECT_EQ(blocksOfWhole(controlledRings(6, 100)).partition.parts, 1);
}

TEST(NaturalBlocks, CutALargeRingAtItsRegisters) {
    const Blocks blocks = blocksOfWhole(controlledRings(6, 1), {.largestShare = 0.1});
    for (Vertex ring = 0; ring < 6; ++ring) EXPECT_GT(blocksOfRing(blocks, ring).size(), 1);
}

TEST(NaturalBlocks, AreFewAndKeepNeighboursApart) {
    const Blocks blocks = blocksOfWhole(controlledRings(100, 1));
    EXPECT_LE(blocks.partition.parts, 16);
    for (Vertex ring = 1; ring < 100; ++ring) EXPECT_NE(blocksOfRing(blocks, ring - 1), blocksOfRing(blocks, ring));
}

TEST(NaturalBlocks, LieWithinPartsAndKeepLogicWithItsReadersAndCopies) {
    std::size_t copies = 0;
    std::size_t added = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const Graph graph = randomGraph(seed, {.hasLoops = seed % 2 == 0, .hasRegisters = true});
        const Partition parts = splitBy("replicate", graph, 3);
        const Blocks blocks = naturalBlocks(graph, parts, {});
        ASSERT_EQ(blocks.homeOf.size(), blocks.partition.parts);
        copies += parts.copies.size();
        added += blocks.partition.parts - parts.parts;

        // By vertex and part: the block that runs it there.
        std::map<std::pair<Vertex, std::uint32_t>, std::uint32_t> blockOf;
        const auto note = [&](Vertex vertex, std::uint32_t part, std::uint32_t block) {
            EXPECT_EQ(blocks.homeOf.at(block), part);
            blockOf[{vertex, part}] = block;
        };
        for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex)
            note(vertex, parts.partOf[vertex], blocks.partition.partOf[vertex]);
        for (std::size_t index = 0; index < parts.copies.size(); ++index)
            note(parts.copies[index].vertex, parts.copies[index].part, blocks.partition.copies.at(index).part);

        for (std::size_t index = 0; index < graph.netCount(); ++index) {
            const Graph::Net net = graph.net(index);
            if (graph.role(net.source) != Role::Logic) continue;
            for (const Vertex reader : net.readers) {
                for (std::uint32_t part = 0; part < parts.parts; ++part) {
                    if (!blockOf.contains({net.source, part}) || !blockOf.contains({reader, part})) continue;
                    ASSERT_EQ(blockOf.at({net.source, part}), blockOf.at({reader, part})) << seed;
                }
            }
        }
    }
    EXPECT_GT(copies, 0);
    EXPECT_GT(added, 0);
}

} // namespace
} // namespace vsim::partition
