// Which cluster holds what, and which nets cross between them.
#pragma once

#include "vhdl-rt/design/connectivity.h"
#include "vhdl-rt/design/jagged.h"
#include "vhdl-rt/vectors/harness.h"

namespace vsim::rt {

// Also the cluster's LpId.
using ClusterId = std::uint32_t;

struct Placement {
    // By element.
    std::vector<ClusterId> clusterOf;
    // By cluster. There is at least one, even for a design without elements.
    std::vector<std::uint32_t> workerOf;
    // Gates that other clusters run too, ascending. A copy serves the clusters of its worker, and does nothing visible.
    std::vector<std::pair<Element, ClusterId>> copies;
};

class Wiring {
public:
    struct Destination {
        ClusterId sender = 0;
        ClusterId cluster = 0;
        // Indexes that cluster's foreignNets().
        std::uint32_t import = 0;
    };

    // `harness` is null in a run without vectors.
    Wiring(const Design& design, const Harness* harness, const Placement& placement);

    [[nodiscard]] std::uint32_t clusters() const { return clusters_; }
    [[nodiscard]] Source sourceOf(NetId net) const { return sources_[indexOf(net)]; }
    // Gates in the order that suits the cache, copies included, and then processes, ascending.
    [[nodiscard]] std::span<const Element> members(ClusterId cluster) const { return members_[cluster]; }

    // The nets that a cluster holds although no member drives them: other clusters' outputs, junctions, inputs and
    // constants.
    [[nodiscard]] std::span<const NetId> foreignNets(ClusterId cluster) const { return foreign_[cluster]; }

    // The clusters that hold a net which an element of another cluster drives.
    [[nodiscard]] std::span<const Destination> destinations(NetId net) const { return destinations_[indexOf(net)]; }

    [[nodiscard]] bool sends(ClusterId cluster, NetId net) const;

    // The one cluster that counts and samples a net.
    [[nodiscard]] ClusterId ownerOf(NetId net) const { return owners_[indexOf(net)]; }

    // Indices into the harness's outputs.
    [[nodiscard]] std::span<const std::uint32_t> sampledColumns(ClusterId cluster) const { return sampled_[cluster]; }

private:
    Jagged<NetId> assignOwners(const Design& design, const Placement& placement);
    void findForeignNets(const Design& design, const Placement& placement, const Jagged<NetId>& owned);

    std::uint32_t clusters_;
    std::vector<Source> sources_;
    std::vector<ClusterId> owners_;
    Jagged<Element> members_;
    Jagged<NetId> foreign_;
    Jagged<Destination> destinations_;
    Jagged<std::uint32_t> sampled_;
};

} // namespace vsim::rt
