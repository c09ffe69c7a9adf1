#include "partition/pipeline/bisection.h"

#include "partition/shares.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace vsim::partition {
namespace {

constexpr std::uint32_t moved = std::numeric_limits<std::uint32_t>::max();
// The work that one unit of a cut net's weight gives both halves together.
constexpr double priceOfTraffic = 8;
// While the halves are this close, the better move is taken, from whichever half.
constexpr double slack = 1.15;
constexpr int mostPasses = 6;
constexpr std::size_t patience = 500;

void forEachPin(const Graph::Net& net, auto visit) {
    visit(net.source);
    for (const Vertex reader : net.readers) visit(reader);
}

} // namespace

Bisector::Bisector(const Graph& graph, const Halves& halves)
    : graph_(graph), halves_(halves), firstNet_(graph.vertexCount() + 1),
      nets_(graph.netCount() + graph.readerCount()) {
    for (std::uint32_t index = 0; index < graph.netCount(); ++index)
        forEachPin(graph.net(index), [&](Vertex pin) { ++firstNet_[pin]; });
    std::partial_sum(firstNet_.begin(), firstNet_.end(), firstNet_.begin());
    for (std::uint32_t index = 0; index < graph.netCount(); ++index)
        forEachPin(graph.net(index), [&](Vertex pin) { nets_[--firstNet_[pin]] = index; });
}

Bisection Bisector::cut(std::span<const Vertex> order) {
    start(order);
    weighMoves();
    for (int pass = 0; pass < mostPasses && improve(); ++pass) {
    }
    return {halfOf_, cost()};
}

void Bisector::start(std::span<const Vertex> order) {
    halfOf_.assign(graph_.vertexCount(), 1);
    loads_ = {0, totalWeight(graph_)};
    sizes_ = {0, graph_.vertexCount()};
    for (const Vertex vertex : order) {
        if (sizes_[1] == halves_.parts[1] || (sizes_[0] >= halves_.parts[0] && fullness(0) >= fullness(1))) break;
        halfOf_[vertex] = 0;
        loads_[0] += static_cast<double>(graph_.weights()[vertex]);
        loads_[1] -= static_cast<double>(graph_.weights()[vertex]);
        ++sizes_[0];
        --sizes_[1];
    }
}

void Bisector::weighMoves() {
    traffic_ = 0;
    pins_.assign(graph_.netCount(), {});
    gains_.assign(graph_.vertexCount(), 0);
    blockers_.assign(graph_.vertexCount(), 0);
    for (std::uint32_t index = 0; index < graph_.netCount(); ++index) {
        const Graph::Net net = graph_.net(index);
        const auto weight = static_cast<double>(net.weight);
        auto& pins = pins_[index];
        forEachPin(net, [&](Vertex pin) { ++pins[halfOf_[pin]]; });
        const bool isCut = pins[0] != 0 && pins[1] != 0;
        if (isCut) traffic_ += weight;
        forEachPin(net, [&](Vertex pin) { gains_[pin] += !isCut ? -weight : pins[halfOf_[pin]] == 1 ? weight : 0; });
        for (const Vertex reader : net.readers)
            if (reader > net.source && halfOf_[reader] == halfOf_[net.source])
                ++blockers_[halfOf_[reader] == 0 ? net.source : reader];
    }
}

// Moves vertices, each at most once, until that has long brought nothing, and goes back to the best that it saw.
bool Bisector::improve() {
    clock_ = 0;
    stamps_.assign(graph_.vertexCount(), 0);
    candidates_ = {};
    for (Vertex vertex = 0; vertex < graph_.vertexCount(); ++vertex) offer(vertex);

    const double before = cost();
    double best = before;
    std::vector<Vertex> sinceBest;
    while (sinceBest.size() < patience) {
        const std::optional<Vertex> vertex = bestMove();
        if (!vertex) break;
        stamps_[*vertex] = moved;
        move(*vertex);
        sinceBest.push_back(*vertex);
        if (cost() < best) {
            best = cost();
            sinceBest.clear();
        }
    }
    for (; !sinceBest.empty(); sinceBest.pop_back()) move(sinceBest.back());
    return best < before;
}

std::optional<Vertex> Bisector::bestMove() {
    std::optional<Candidate> best;
    for (const int half : {0, 1}) {
        auto& queue = candidates_[half];
        while (!queue.empty() && queue.top().stamp != stamps_[queue.top().vertex]) queue.pop();
        if (queue.empty() || sizes_[half] == halves_.parts[half] || fullness(half) * slack < fullness(1 - half))
            continue;
        if (!best || std::pair(queue.top().gain, fullness(1)) > std::pair(best->gain, fullness(0))) best = queue.top();
    }
    return best ? std::optional(best->vertex) : std::nullopt;
}

void Bisector::move(Vertex vertex) {
    const int from = halfOf_[vertex];
    for (std::uint32_t pin = firstNet_[vertex]; pin < firstNet_[vertex + 1]; ++pin) moveOnNet(nets_[pin], vertex);
    halfOf_[vertex] = 1 - from;
    traffic_ -= gains_[vertex];
    gains_[vertex] = -gains_[vertex];
    loads_[from] -= static_cast<double>(graph_.weights()[vertex]);
    loads_[1 - from] += static_cast<double>(graph_.weights()[vertex]);
    --sizes_[from];
    ++sizes_[1 - from];
}

// Tells the other vertices of a net that one is about to move.
void Bisector::moveOnNet(std::uint32_t index, Vertex vertex) {
    const Graph::Net net = graph_.net(index);
    const int from = halfOf_[vertex];
    const std::uint32_t staying = --pins_[index][from];
    const std::uint32_t there = pins_[index][1 - from]++;
    if (staying <= 1 || there <= 1) {
        forEachPin(net, [&](Vertex pin) {
            const int change = halfOf_[pin] == from ? (there == 0) + (staying == 1) : -(there == 1) - (staying == 0);
            if (pin == vertex || change == 0) return;
            gains_[pin] += change * static_cast<double>(net.weight);
            offer(pin);
        });
    }

    // As the vertex may move, its forward sources are all in the earlier half, and its forward readers in the later.
    const auto tell = [&](Vertex neighbour) {
        blockers_[neighbour] += halfOf_[neighbour] == from ? -1 : 1;
        offer(neighbour);
    };
    if (net.source < vertex) tell(net.source);
    if (net.source != vertex) return;
    for (const Vertex reader : net.readers)
        if (reader > vertex) tell(reader);
}

void Bisector::offer(Vertex vertex) {
    if (stamps_[vertex] == moved) return;
    stamps_[vertex] = ++clock_;
    if (blockers_[vertex] == 0) candidates_[halfOf_[vertex]].push({gains_[vertex], clock_, vertex});
}

double Bisector::cost() const {
    return std::max(fullness(0), fullness(1)) + priceOfTraffic * traffic_;
}

} // namespace vsim::partition
