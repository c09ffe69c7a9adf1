#include "vhdl-rt/cluster/wiring.h"

#include "vhdl-rt/design/wavefront.h"

#include <algorithm>
#include <limits>

namespace vsim::rt {
namespace {

constexpr ClusterId nobody = std::numeric_limits<ClusterId>::max();

auto copiesOf(const Placement& placement, Element element) {
    return std::ranges::equal_range(placement.copies, element, {}, [](auto copy) { return copy.first; });
}

ClusterId senderFor(const Placement& placement, Element element, ClusterId reader) {
    for (const auto& copy : copiesOf(placement, element))
        if (placement.workerOf[copy.second] == placement.workerOf[reader]) return copy.second;
    return placement.clusterOf[element];
}

} // namespace

Wiring::Wiring(const Design& design, const Harness* harness, const Placement& placement)
    : clusters_(static_cast<std::uint32_t>(placement.workerOf.size())), sources_(sourcesOf(design)) {
    Jagged<Element>::Entries members;
    members.reserve(placement.clusterOf.size() + placement.copies.size());
    for (const Element gate : wavefrontOrder(design, sources_)) {
        members.emplace_back(placement.clusterOf[gate], gate);
        for (const auto& copy : copiesOf(placement, gate)) members.emplace_back(copy.second, gate);
    }
    for (auto process = static_cast<Element>(design.gates.size()); process < placement.clusterOf.size(); ++process)
        members.emplace_back(placement.clusterOf[process], process);
    members_ = {clusters_, members};

    findForeignNets(design, placement, assignOwners(design, placement));

    Jagged<std::uint32_t>::Entries sampled;
    for (std::uint32_t column = 0; harness != nullptr && column < harness->outputs.all.size(); ++column)
        sampled.emplace_back(ownerOf(harness->outputs.all[column].net), column);
    sampled_ = {clusters_, sampled};
}

bool Wiring::sends(ClusterId cluster, NetId net) const {
    return std::ranges::count(destinations(net), cluster, &Destination::sender) != 0;
}

// A net belongs to its driver, a junction to its first source, and the rest to a reader, so that owning costs nothing.
// Returns, by cluster, the nets that it owns without driving them.
Jagged<NetId> Wiring::assignOwners(const Design& design, const Placement& placement) {
    owners_.assign(design.nets.size(), nobody);
    for (Element element = 0; element < placement.clusterOf.size(); ++element) {
        for (const NetId net : outputsOf(design, element)) owners_[indexOf(net)] = placement.clusterOf[element];
        for (const NetId net : inputsOf(design, element)) {
            if (ownerOf(net) == nobody) owners_[indexOf(net)] = placement.clusterOf[element];
        }
    }
    std::ranges::replace(owners_, nobody, 0);
    for (const Junction& junction : design.junctions) {
        if (!junction.sources.empty()) owners_[indexOf(junction.output)] = ownerOf(junction.sources.front());
    }

    Jagged<NetId>::Entries owned;
    for (std::uint32_t net = 0; net < sources_.size(); ++net) {
        if (sources_[net].kind != Source::Kind::Element) owned.emplace_back(owners_[net], NetId{net});
    }
    return {clusters_, owned};
}

void Wiring::findForeignNets(const Design& design, const Placement& placement, const Jagged<NetId>& owned) {
    Jagged<NetId>::Entries foreign;
    Jagged<Destination>::Entries destinations;
    std::vector<ClusterId> lastHolder(design.nets.size(), nobody);
    for (ClusterId cluster = 0; cluster < clusters_; ++cluster) {
        const std::size_t first = foreign.size();
        for (const Element element : members(cluster))
            for (const NetId net : outputsOf(design, element)) lastHolder[indexOf(net)] = cluster;
        const auto hold = [&](std::span<const NetId> nets) {
            for (const NetId net : nets) {
                if (std::exchange(lastHolder[indexOf(net)], cluster) == cluster) continue;
                const auto import = static_cast<std::uint32_t>(foreign.size() - first);
                if (const Source source = sourceOf(net); source.kind == Source::Kind::Element)
                    destinations.emplace_back(
                        indexOf(net), Destination{senderFor(placement, source.index, cluster), cluster, import});
                foreign.emplace_back(cluster, net);
            }
        };
        hold(owned[cluster]);
        for (const Element element : members(cluster)) hold(inputsOf(design, element));
        for (std::size_t next = first; next < foreign.size(); ++next) {
            const Source source = sourceOf(foreign[next].second);
            if (source.kind == Source::Kind::Junction) hold(design.junctions[source.index].sources);
        }
    }
    foreign_ = {clusters_, foreign};
    destinations_ = {design.nets.size(), destinations};
}

} // namespace vsim::rt
