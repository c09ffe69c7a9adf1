// A pipeline: nets lead from lower parts to higher ones, so no part waits for an answer. A loop stays in one part if
// it fits there. One that does not is opened at its registers, whose nets may then lead back.
#include "partition/contraction.h"
#include "partition/methods/methods.h"
#include "partition/orders.h"
#include "partition/pipeline/bisection.h"
#include "partition/shares.h"

#include <boost/graph/strong_components.hpp>

#include <algorithm>
#include <numeric>

namespace vsim::partition {
namespace {

// How much more the last stage gets than the first, so that it seldom catches up and has to roll back.
constexpr double tilt = 0.02;
constexpr double heaviestLoopInParts = 1.25;
constexpr double regionsInPart = 100;

// Groups of vertices that stay together, numbered so that only the edges that open a loop lead to a lower number.
Grouping unitsOf(const Graph& graph, std::uint32_t parts) {
    std::vector<Vertex> loopOf(graph.vertexCount());
    const auto loopMap =
        boost::make_iterator_property_map(loopOf.begin(), boost::typed_identity_property_map<Vertex>());
    std::vector<double> weights(boost::strong_components(digraphOf(graph, Toward::Readers), loopMap));
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex)
        weights[loopOf[vertex]] += static_cast<double>(graph.weights()[vertex]);

    const double weightOfPart = totalWeight(graph) / parts;
    Grouping loops;
    std::vector<Vertex> groupOfLoop(weights.size(), Grouping::none);
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
        Vertex& group = groupOfLoop[loopOf[vertex]];
        if (group == Grouping::none || weights[loopOf[vertex]] > heaviestLoopInParts * weightOfPart) {
            group = static_cast<Vertex>(loops.heads.size());
            loops.heads.push_back(vertex);
        }
        loops.groupOf.push_back(group);
    }

    const Graph contracted = contract(graph, loops);
    const Digraph sourcesOf = digraphOf(contracted, Toward::Sources, [&](Vertex source, Vertex reader) {
        return contracted.role(source) != Role::Register || loopOf[loops.heads[source]] != loopOf[loops.heads[reader]];
    });
    const Order order = postOrder(sourcesOf, entriesFirst(sourcesOf));
    Grouping units = fanoutFreeRegions(contracted, order, {.maxWeight = weightOfPart / regionsInPart});
    if (units.heads.size() < parts) units = fanoutFreeRegions(contracted, order, {.maxWeight = 0});
    for (Vertex& head : units.heads) head = loops.heads[head];
    for (Vertex& group : loops.groupOf) group = units.groupOf[group];
    return {std::move(loops.groupOf), std::move(units.heads)};
}

Order reversed(Order order) {
    std::ranges::reverse(order);
    return order;
}

// Moving single vertices mends a cut only nearby, so cuts of several kinds are tried.
Bisection bestBisection(const Graph& graph, const Halves& halves, std::uint64_t seed) {
    const auto isForward = [](Vertex source, Vertex reader) { return source < reader; };
    const Digraph sourcesOf = digraphOf(graph, Toward::Sources, isForward);
    const Digraph readersOf = digraphOf(graph, Toward::Readers, isForward);
    Bisector bisector(graph, halves);
    Bisection best = bisector.cut(naturalOrder(graph.vertexCount()));
    const auto consider = [&](const Order& order) {
        Bisection bisection = bisector.cut(order);
        if (bisection.cost < best.cost) best = std::move(bisection);
    };

    const Order early = orderByKey(levelsOf(sourcesOf));
    const Order late = orderByKey(levelsOf(readersOf));
    consider(early);
    consider(reversed(late));
    consider(postOrder(sourcesOf, late));
    consider(reversed(postOrder(readersOf, early)));

    // What METIS keeps together, with all that it needs or all that needs it.
    const Partition undirected = splitWithMetis(graph, {.parts = 2, .seed = seed});
    const Order sides = orderByKey(undirected.partOf);
    for (const Order& roots : {sides, reversed(sides)}) {
        consider(postOrder(sourcesOf, roots));
        consider(reversed(postOrder(readersOf, roots)));
    }
    return best;
}

// By vertex: its stage, from 0. Recurs as deep as the logarithm of the number of stages.
std::vector<std::uint32_t> stagesOf(const Graph& graph, std::span<const double> shares, std::uint64_t seed) {
    const auto parts = static_cast<std::uint32_t>(shares.size());
    if (parts == 1) return std::vector<std::uint32_t>(graph.vertexCount());
    if (graph.vertexCount() <= parts) return naturalOrder(graph.vertexCount());

    const std::array sharesOfHalf{shares.first(parts / 2), shares.subspan(parts / 2)};
    const double first =
        std::reduce(sharesOfHalf[0].begin(), sharesOfHalf[0].end()) / std::reduce(shares.begin(), shares.end());
    const Bisection bisection = bestBisection(graph, {{parts / 2, parts - parts / 2}, {first, 1 - first}}, seed);

    std::vector<std::uint32_t> stageOf(graph.vertexCount());
    for (const std::uint32_t half : {0, 1}) {
        Grouping members{std::vector(graph.vertexCount(), Grouping::none)};
        for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
            if (bisection.halfOf[vertex] != half) continue;
            members.groupOf[vertex] = static_cast<Vertex>(members.heads.size());
            members.heads.push_back(vertex);
        }
        const std::vector<std::uint32_t> inner = stagesOf(contract(graph, members), sharesOfHalf[half], seed);
        for (Vertex member = 0; member < inner.size(); ++member)
            stageOf[members.heads[member]] = half * (parts / 2) + inner[member];
    }
    return stageOf;
}

} // namespace

Partition splitIntoStages(const Graph& graph, const Request& request) {
    std::vector<double> shares = sharesOf(graph, request);
    for (std::uint32_t part = 0; part < request.parts; ++part) shares[part] *= 1 + tilt * part / (request.parts - 1);

    const Grouping units = unitsOf(graph, request.parts);
    const std::vector<std::uint32_t> stageOf = stagesOf(contract(graph, units), shares, request.seed);
    Partition partition{request.parts};
    for (const Vertex unit : units.groupOf) partition.partOf.push_back(stageOf[unit]);
    return partition;
}

} // namespace vsim::partition
