// Numbers a cluster's gates and nets, and gathers who reads what. It lives only while the cluster is built.
#pragma once

#include "vhdl-rt/cluster/circuit.h"
#include "vhdl-rt/cluster/local.h"

#include <unordered_map>

namespace vsim::rt {

// How a gate runs, from the fastest to the slowest. A cluster's gates are numbered in this order.
enum class Tier : std::uint8_t {
    // Narrow, with the cluster's commonest delay and no reader in another cluster.
    Plain,
    // Combinational, and a single lookup.
    Narrow,
    // A flip-flop with one data input.
    Banked,
    // Any other gate that never has more than one transaction that matters.
    Slow,
    // A gate that needs a whole waveform.
    General,
};

class Blueprint {
public:
    Blueprint(const Circuit& circuit, ClusterId cluster);

    [[nodiscard]] const Circuit& circuit() const { return circuit_; }
    [[nodiscard]] const Design& design() const { return circuit_.design; }
    [[nodiscard]] ClusterId cluster() const { return cluster_; }

    // A gate's place here is also the Local of its output.
    [[nodiscard]] std::span<const Element> gates() const { return gates_; }
    [[nodiscard]] const Gate& gate(Local local) const { return design().gates[gates_[local]]; }
    [[nodiscard]] Local end(Tier tier) const { return ends_[static_cast<std::size_t>(tier)]; }
    [[nodiscard]] kernel::Ticks plainDelay() const { return plainDelay_; }

    // Whether all of a gate's values take that delay, and no other cluster is told of them.
    [[nodiscard]] bool hasPlainTiming(const Gate& gate) const;

    // Indices into Design::processes, ascending.
    [[nodiscard]] std::span<const std::uint32_t> processes() const { return processes_; }
    [[nodiscard]] std::span<const NetId> foreignNets() const { return circuit_.wiring.foreignNets(cluster_); }

    [[nodiscard]] std::span<const std::pair<NetId, Local>> nets() const { return nets_; }
    [[nodiscard]] Local local(NetId net) const {
        return denseLocals_.empty() ? locals_.at(net) : denseLocals_[indexOf(net)];
    }
    // A net that is always 0, for the operands that a table lacks.
    [[nodiscard]] Local zero() const { return firstWide_ - 1; }
    [[nodiscard]] Local firstWide() const { return firstWide_; }
    [[nodiscard]] std::uint32_t netCount() const { return static_cast<std::uint32_t>(nets_.size()) + 1; }
    [[nodiscard]] bool counts(NetId net) const;

    Triggers addTriggers(std::size_t count);
    [[nodiscard]] std::uint32_t readerCount() const { return readerCount_; }

    void listen(NetId net, Reader reader) { listeners_.emplace_back(local(net), reader); }
    // The activity of a net is listed as one more net, netCount() after it.
    void listenToActivity(NetId net, Reader reader) {
        listeners_.emplace_back(netCount() + local(net), reader);
        observesActivity_ = true;
    }
    [[nodiscard]] bool observesActivity() const { return observesActivity_; }
    [[nodiscard]] const Jagged<Reader>::Entries& listeners() const { return listeners_; }

private:
    void sortGates();
    void numberNets();

    const Circuit& circuit_;
    ClusterId cluster_;
    std::vector<Element> gates_;
    std::vector<std::uint32_t> processes_;
    std::array<Local, static_cast<std::size_t>(Tier::General) + 1> ends_{};
    kernel::Ticks plainDelay_ = 0;
    std::vector<std::pair<NetId, Local>> nets_;
    // One of the two is empty. The second is by NetId, for a cluster that holds a good part of the design.
    std::unordered_map<NetId, Local> locals_;
    std::vector<Local> denseLocals_;
    Local firstWide_ = 0;
    std::uint32_t readerCount_ = 0;
    Jagged<Reader>::Entries listeners_;
    bool observesActivity_ = false;
};

} // namespace vsim::rt
