#include "partition/replication/cover.h"

#include <algorithm>

namespace vsim::partition {
namespace {

// The work of taking in one unit of a net's weight. A register's changes come together, once in a cycle; those of
// other roots come at any time, and cause rollbacks.
constexpr double priceOfRegisterNet = 1;
constexpr double priceOfOtherNet = 8;
// Looking through so many counts as one step of effort.
constexpr std::ptrdiff_t usesInStep = 16;

} // namespace

Cones::Cones(Graph contracted)
    : graph(std::move(contracted)), sourcesOf(digraphOf(graph, Toward::Sources)),
      readersOf(digraphOf(graph, Toward::Readers)), prices(graph.vertexCount()) {
    for (std::size_t index = 0; index < graph.netCount(); ++index) {
        const Graph::Net net = graph.net(index);
        const double price = graph.role(net.source) == Role::Register ? priceOfRegisterNet : priceOfOtherNet;
        prices[net.source] += price * static_cast<double>(net.weight);
    }
    for (Vertex vertex = 0; vertex < graph.vertexCount(); ++vertex) {
        if (isRoot(vertex))
            roots.push_back(vertex);
        else
            prices[vertex] = static_cast<double>(graph.weights()[vertex]);
    }
}

Cover::Cover(const Cones& cones, const Request& request)
    : cones_(&cones), owners_(cones.graph.vertexCount(), nowhere), uses_(cones.graph.vertexCount()),
      rootCounts_(request.parts), loads_(request.parts), priced_(cones.graph.vertexCount()) {
    loads_.front() = static_cast<double>(request.headStart);
}

void Cover::assign(Vertex root, std::uint32_t part) {
    owners_[root] = part;
    account(root, +1);
}

void Cover::release(Vertex root) {
    account(root, -1);
    owners_[root] = nowhere;
}

double Cover::priceOf(std::span<const Vertex> roots, std::uint32_t part, double limit) {
    double price = 0;
    priced_.clear();
    for (const Vertex root : roots) {
        priced_.mark(root);
        price += static_cast<double>(cones_->graph.weights()[root]) - (isUsedIn(root, part) ? cones_->prices[root] : 0);
    }
    open_.assign(roots.begin(), roots.end());
    while (!open_.empty() && price < limit) {
        const Vertex reader = open_.back();
        open_.pop_back();
        for (const Vertex source : neighbours(cones_->sourcesOf, reader)) {
            effort_ += 1 + uses_[source].size() / usesInStep;
            if (!priced_.mark(source) || owners_[source] == part || isUsedIn(source, part)) continue;
            price += cones_->prices[source];
            if (!cones_->isRoot(source)) open_.push_back(source);
        }
    }
    return price;
}

bool Cover::isUsedIn(Vertex vertex, std::uint32_t part) const {
    return std::any_of(uses_[vertex].rbegin(), uses_[vertex].rend(), [&](Use use) { return use.part == part; });
}

// Adds a root to its owner, or takes it away, with the logic that nothing else there needs.
void Cover::account(Vertex root, int sign) {
    const std::uint32_t part = owners_[root];
    auto work = static_cast<double>(cones_->graph.weights()[root]);
    const bool wasUsed = isUsedIn(root, part);
    open_.assign(1, root);
    while (!open_.empty()) {
        const Vertex reader = open_.back();
        open_.pop_back();
        for (const Vertex source : neighbours(cones_->sourcesOf, reader)) {
            if (!countReader(source, part, sign) || owners_[source] == part) continue;
            work += cones_->prices[source];
            if (!cones_->isRoot(source)) open_.push_back(source);
        }
    }
    // The part's other readers of the root need messages only while it is away.
    if (sign > 0 ? wasUsed : isUsedIn(root, part)) work -= cones_->prices[root];
    loads_[part] += sign * work;
    rootCounts_[part] += sign;
}

// Says whether this reader is the first to come or the last to go.
bool Cover::countReader(Vertex vertex, std::uint32_t part, int sign) {
    auto& uses = uses_[vertex];
    const auto use = std::find_if(uses.rbegin(), uses.rend(), [&](Use each) { return each.part == part; });
    effort_ += 1 + (use - uses.rbegin()) / usesInStep;
    if (use == uses.rend()) {
        uses.push_back({part, 1});
        return true;
    }
    use->readers += sign;
    if (use->readers != 0) return false;
    *use = uses.back();
    uses.pop_back();
    return true;
}

} // namespace vsim::partition
