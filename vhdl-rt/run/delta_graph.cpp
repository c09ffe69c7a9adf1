#include "vhdl-rt/run/delta_graph.h"

#include <algorithm>
#include <unordered_map>

namespace vsim::rt {
namespace {

constexpr std::uint32_t none = ~0U;

// The nets on whose change an element may assign without delay.
std::span<const NetId> instantInputs(const Design& design, Element element) {
    const auto inputs = inputsOf(design, element);
    if (element >= design.gates.size()) return inputs;
    const Gate& gate = design.gates[element];
    if (std::ranges::count(design.timingOf(gate), 0, &Delay::after) == 0) return {};
    return design.cellOf(gate).kind == Cell::Kind::FlipFlop ? inputs.first(1) : inputs;
}

} // namespace

DeltaGraph::DeltaGraph(const Design& design)
    : elements_(elementCount(design)), vertices_(elements_ + static_cast<std::uint32_t>(design.junctions.size())),
      componentOf_(vertices_, none), depthOf_(vertices_) {
    const std::vector<Source> sources = sourcesOf(design);
    Jagged<Edge>::Entries edges;
    for (Vertex vertex = 0; vertex < vertices_; ++vertex) {
        for (const NetId net :
             vertex < elements_ ? instantInputs(design, vertex) : design.junctions[vertex - elements_].sources) {
            const Source source = sources[indexOf(net)];
            if (source.kind == Source::Kind::None) continue;
            const Vertex from = source.index + (source.kind == Source::Kind::Junction ? elements_ : 0);
            // One edge stands for all the nets of a vector or a RAM.
            if (edges.empty() || edges.back().first != vertex || edges.back().second.source != from)
                edges.emplace_back(vertex, Edge{from, net});
        }
    }
    edgesInto_ = {vertices_, edges};
    findComponents();
}

// Tarjan's algorithm, against the direction of the edges, so that a component closes after all that wake it.
void DeltaGraph::findComponents() {
    struct Visit {
        Vertex vertex;
        std::uint32_t nextEdge;
        std::uint32_t lowest;
    };
    std::vector<std::uint32_t> placeOf(vertices_, none);
    std::vector<Vertex> open;
    std::vector<Visit> path;
    const auto enter = [&](Vertex vertex) {
        placeOf[vertex] = static_cast<std::uint32_t>(open.size());
        path.push_back({vertex, 0, placeOf[vertex]});
        open.push_back(vertex);
    };
    for (Vertex root = 0; root < vertices_; ++root) {
        if (placeOf[root] == none) enter(root);
        while (!path.empty()) {
            Visit& visit = path.back();
            if (const auto edges = edgesInto_[visit.vertex]; visit.nextEdge < edges.size()) {
                const Vertex source = edges[visit.nextEdge++].source;
                if (placeOf[source] == none)
                    enter(source);
                else if (componentOf_[source] == none)
                    visit.lowest = std::min(visit.lowest, placeOf[source]);
                continue;
            }
            const Visit done = visit;
            path.pop_back();
            if (done.lowest == placeOf[done.vertex]) {
                closeComponent(std::span(open).subspan(done.lowest));
                open.resize(done.lowest);
            } else {
                path.back().lowest = std::min(path.back().lowest, done.lowest);
            }
        }
    }
}

void DeltaGraph::closeComponent(std::span<const Vertex> members) {
    std::uint32_t before = 0;
    for (const Vertex member : members) {
        for (const Edge& edge : edgesInto_[member]) before = std::max(before, depthOf_[edge.source]);
    }
    const auto own = std::ranges::count_if(members, [&](Vertex member) { return member < elements_; });
    for (const Vertex member : members) {
        componentOf_[member] = members.front();
        depthOf_[member] = before + static_cast<std::uint32_t>(own);
    }
    depth_ = std::max(depth_, depthOf_[members.front()]);
}

std::vector<DeltaGraph::Link> DeltaGraph::loopThrough(std::span<const Element> elements) const {
    for (const Element element : elements) {
        if (auto loop = shortestLoop(element); !loop.empty()) return loop;
    }
    return {};
}

std::vector<DeltaGraph::Link> DeltaGraph::shortestLoop(Element start) const {
    // For each vertex that is reached, the net by which it wakes another on the way to `start`, and that vertex.
    std::unordered_map<Vertex, std::pair<NetId, Vertex>> onward;
    std::vector<Vertex> reached{start};
    for (std::size_t next = 0; next < reached.size() && !onward.contains(start); ++next) {
        for (const Edge& edge : edgesInto_[reached[next]]) {
            if (componentOf_[edge.source] != componentOf_[start]) continue;
            if (onward.try_emplace(edge.source, edge.net, reached[next]).second) reached.push_back(edge.source);
        }
    }
    std::vector<Link> loop;
    if (!onward.contains(start)) return loop;
    Vertex vertex = start;
    do {
        const auto [net, woken] = onward.at(vertex);
        if (vertex < elements_) loop.push_back({vertex, net});
        vertex = woken;
    } while (vertex != start);
    return loop;
}

} // namespace vsim::rt
