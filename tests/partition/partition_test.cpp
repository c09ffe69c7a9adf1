#include "partition/methods/quarantine.h"
#include "partition/partition.h"
#include "partition/quality.h"
#include "tests/partition/graphs.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <numeric>
#include <thread>

namespace vsim::partition {
namespace {

Graph grid(std::uint32_t side) {
    Graph graph(side * side);
    for (Vertex vertex = 0; vertex < side * side; ++vertex) {
        if (vertex % side + 1 < side) connect(graph, vertex, vertex + 1);
        if (vertex + side < side * side) connect(graph, vertex, vertex + side);
    }
    return graph;
}

Partition metis(const Graph& graph, std::uint32_t parts) {
    return splitBy("metis", graph, parts);
}

class EveryMethod : public testing::TestWithParam<Method> {
protected:
    static Partition run(const Graph& graph, std::uint32_t parts, std::uint64_t seed = 1) {
        return split(graph, GetParam(), {parts, seed});
    }
};

INSTANTIATE_TEST_SUITE_P(Partition, EveryMethod, testing::ValuesIn(methods().begin(), methods().end()),
                         [](const auto& info) {
                             std::string name(info.param.name);
                             std::ranges::replace(name, '-', '_');
                             return name;
                         });

TEST_P(EveryMethod, PutsEverythingInASinglePart) {
    EXPECT_THAT(run(grid(3), 1).partOf, testing::AllOf(testing::SizeIs(9), testing::Each(0)));
}

TEST_P(EveryMethod, GivesEachVertexItsOwnPartWhenThereAreEnough) {
    EXPECT_THAT(run(grid(2), 7).partOf, testing::ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(run(Graph(0), 3).partOf, testing::IsEmpty());
}

TEST_P(EveryMethod, LeavesNoPartEmptyAndPrintsNothing) {
    Graph graph = grid(6);
    graph.setWeight(7, 1'000'000);
    testing::internal::CaptureStdout();
    for (std::uint32_t parts = 2; parts <= 36; ++parts) EXPECT_EQ(usedParts(run(graph, parts)), parts);
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "");
}

TEST_P(EveryMethod, BalancesAGraphWithoutEdges) {
    const Graph graph(1000);
    EXPECT_LT(measure(graph, run(graph, 4)).imbalance, 1.1);
}

TEST_P(EveryMethod, BalancesANetWithVeryManyReaders) {
    std::vector<Vertex> readers(50'000);
    std::iota(readers.begin(), readers.end(), 0);
    Graph graph(50'000);
    graph.addNet(0, readers);
    const Quality quality = measure(graph, run(graph, 4));
    EXPECT_EQ(quality.cutNets, 1);
    EXPECT_LT(quality.imbalance, 1.1);
}

TEST_P(EveryMethod, RepeatsItsResultForASeed) {
    const Graph graph = grid(30);
    const Partition first = run(graph, 5, 42);
    run(graph, 3, 7);
    EXPECT_EQ(run(graph, 5, 42).partOf, first.partOf);
}

TEST_P(EveryMethod, IsLegalAndRepeatsItselfOnRandomGraphs) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Graph graph = randomGraph(seed, {.hasLoops = seed % 3 != 0, .hasRegisters = seed % 2 == 0});
        for (const std::uint32_t parts : {2U, 5U, graph.vertexCount() - 1}) {
            const Request request{parts, seed, seed % 5 == 0 ? seed * seed * seed : 0};
            const Partition partition = split(graph, GetParam(), request);
            ASSERT_NO_FATAL_FAILURE(expectLegal(graph, partition, parts));
            const Partition again = split(graph, GetParam(), request);
            ASSERT_EQ(again.partOf, partition.partOf);
            ASSERT_EQ(again.copies, partition.copies);
        }
    }
}

TEST_P(EveryMethod, IsLegalWhenNothingHasWeight) {
    Graph graph = grid(8);
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) graph.setWeight(vertex, 0);
    expectLegal(graph, run(graph, 5), 5);
}

TEST_P(EveryMethod, BalancesAVeryDeepChain) {
    Graph graph = logic(200'000);
    for (Vertex vertex = 1; vertex < graph.vertexCount(); ++vertex) connect(graph, vertex, vertex - 1);
    EXPECT_LT(measure(graph, run(graph, 2)).imbalance, 1.1);
}

TEST_P(EveryMethod, GivesLessToAPartWithAHeadStart) {
    const Partition partition = split(grid(30), GetParam(), {.parts = 3, .headStart = 300});
    EXPECT_NEAR(std::ranges::count(partition.partOf, 0), 100, 15);
    EXPECT_NEAR(std::ranges::count(partition.partOf, 1), 400, 20);
}

TEST(Random, DependsOnTheSeed) {
    const Graph graph = grid(10);
    EXPECT_NE(splitBy("random", graph, 2, 1).partOf, splitBy("random", graph, 2, 2).partOf);
}

// Two chains of four, whose vertices alternate.
Graph twoChains() {
    Graph graph = logic(8);
    for (Vertex vertex = 0; vertex < 6; ++vertex) connect(graph, vertex, vertex + 2);
    return graph;
}

TEST(Walks, DepthFirstAndConesCutBetweenChains) {
    for (const char* method : {"dfs", "cone"})
        EXPECT_THAT(splitBy(method, twoChains(), 2).partOf, testing::ElementsAre(0, 1, 0, 1, 0, 1, 0, 1)) << method;
}

TEST(Walks, BreadthFirstAndLevelsCutAcrossChains) {
    for (const char* method : {"bfs", "topological"})
        EXPECT_THAT(splitBy(method, twoChains(), 2).partOf, testing::ElementsAre(0, 0, 0, 0, 1, 1, 1, 1)) << method;
}

TEST(Walks, LevelsStartAgainBehindARegister) {
    Graph graph = logic(4);
    for (Vertex vertex = 0; vertex < 3; ++vertex) connect(graph, vertex, vertex + 1);
    graph.setRole(1, Role::Register);
    EXPECT_THAT(splitBy("topological", graph, 2).partOf, testing::ElementsAre(0, 1, 0, 1));
}

TEST(Metis, CutsAGridNearlyStraight) {
    const Graph graph = grid(40);
    const Quality quality = measure(graph, metis(graph, 2));
    EXPECT_LT(quality.cutNets, 60);
    EXPECT_LT(quality.imbalance, 1.05);
}

TEST(Metis, SeparatesPiecesThatHaveLoopsAndParallelNets) {
    Graph graph(400);
    for (Vertex vertex = 0; vertex < 400; ++vertex) {
        const Vertex next = (vertex + 2) % 400;
        graph.addNet(vertex, std::vector{next, vertex, next});
        connect(graph, next, vertex);
    }
    EXPECT_EQ(measure(graph, metis(graph, 2)).cutNets, 0);
}

TEST(Metis, HeedsWeightsBeyond32Bits) {
    constexpr std::uint64_t heavy = std::uint64_t{1} << 50;
    Graph graph(400);
    for (Vertex vertex = 0; vertex < 400; ++vertex) {
        graph.setWeight(vertex, vertex < 100 ? 3 * heavy : heavy);
        connect(graph, vertex, (vertex + 1) % 400, vertex % 10 == 9 ? 1 : heavy);
    }
    const Partition partition = metis(graph, 2);
    EXPECT_LT(measure(graph, partition).imbalance, 1.05);
    for (Vertex vertex = 0; vertex < 400; ++vertex)
        EXPECT_EQ(partition.partOf[vertex], partition.partOf[vertex / 10 * 10]) << vertex;
}

TEST(Metis, LeavesSignalHandlersAsTheyWere) {
    struct sigaction ours{};
    struct sigaction original{};
    struct sigaction after{};
    ours.sa_sigaction = [](int, siginfo_t*, void*) {};
    ours.sa_flags = SA_SIGINFO;
    sigaction(SIGTERM, &ours, &original);
    metis(grid(10), 2);
    sigaction(SIGTERM, &original, &after);
    EXPECT_EQ(after.sa_flags & (SA_SIGINFO | SA_RESTART), SA_SIGINFO);
}

TEST(Metis, DoesNotDependOnTheStateOfRand) {
    const Partition first = metis(grid(30), 5);
    std::srand(99); // NOLINT(bugprone-random-generator-seed)
    EXPECT_EQ(metis(grid(30), 5).partOf, first.partOf);
}

TEST(QuarantineDeathTest, ASigtermFromOutsideDoesNotWaitForTheCall) {
    const auto endless = [] {
        std::signal(SIGTERM, [](int) { _exit(1); });
        kill(getpid(), SIGTERM);
        std::this_thread::sleep_for(std::chrono::minutes(1));
        _exit(2);
        return 0;
    };
    // The pause lets the caller begin to wait.
    const auto later = [&] { return std::this_thread::sleep_for(std::chrono::milliseconds(300)), endless(); };
    EXPECT_EXIT(inQuarantine(later), testing::KilledBySignal(SIGTERM), "");
}

TEST(Quarantine, ASigtermThatTheCallRaisesGoesToItsOwnHandler) {
    static std::atomic<int> heard;
    const auto failing = [] {
        heard = 0;
        std::signal(SIGTERM, [](int number) { heard = number; });
        std::raise(SIGTERM);
        return heard.load();
    };
    EXPECT_EQ(inQuarantine(failing), SIGTERM);
}

TEST(Quality, CountsANetOnceHoweverManyReadersAreRemote) {
    Graph graph(4);
    graph.addNet(0, std::vector<Vertex>{1, 2, 3});
    connect(graph, 2, 3);
    const Quality quality = measure(graph, {2, {0, 1, 1, 1}});
    EXPECT_EQ(quality.cutNets, 1);
    EXPECT_DOUBLE_EQ(quality.imbalance, 1.5);
}

TEST(Methods, AnUnknownNameFindsNothing) {
    EXPECT_EQ(findMethod("spectral"), nullptr);
}

} // namespace
} // namespace vsim::partition
