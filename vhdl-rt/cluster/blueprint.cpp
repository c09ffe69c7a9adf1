#include "vhdl-rt/cluster/blueprint.h"

#include <algorithm>
#include <map>

namespace vsim::rt {
namespace {

struct Speed {
    Tier tier = Tier::General;
    // Of a narrow gate whose values all take as long.
    std::optional<kernel::Ticks> onlyDelay;
};

Speed speedOf(const Circuit& circuit, const Gate& gate) {
    const auto delays = circuit.code.delaysByValue(gate);
    if (!delays) return {Tier::General};
    const Cell& cell = circuit.design.cellOf(gate);
    if (!cell.isOneLookup()) return {Tier::Slow};
    if (cell.kind == Cell::Kind::FlipFlop) return {Tier::Banked};
    if (std::ranges::count(*delays, delays->front()) != levelCount) return {Tier::Narrow};
    return {Tier::Narrow, delays->front()};
}

} // namespace

Blueprint::Blueprint(const Circuit& circuit, ClusterId cluster) : circuit_(circuit), cluster_(cluster) {
    const auto gateCount = static_cast<Element>(design().gates.size());
    for (const Element element : circuit.wiring.members(cluster)) {
        if (element < gateCount)
            gates_.push_back(element);
        else
            processes_.push_back(element - gateCount);
    }
    sortGates();
    numberNets();
    readerCount_ = end(Tier::Slow);
}

void Blueprint::sortGates() {
    std::map<std::pair<CellId, TimingId>, Speed> known;
    std::map<kernel::Ticks, std::uint32_t> uses;
    std::vector<Speed> speeds;
    speeds.reserve(gates_.size());
    for (const Element element : gates_) {
        const Gate& gate = design().gates[element];
        const auto [speed, added] = known.try_emplace({gate.cell, gate.timing});
        if (added) speed->second = speedOf(circuit_, gate);
        speeds.push_back(speed->second);
        if (circuit_.wiring.sends(cluster_, gate.output)) speeds.back().onlyDelay.reset();
        if (speeds.back().onlyDelay) ++uses[*speeds.back().onlyDelay];
    }
    if (!uses.empty()) plainDelay_ = std::ranges::max_element(uses, {}, [](auto use) { return use.second; })->first;

    Jagged<Element>::Entries entries;
    for (std::size_t index = 0; index < gates_.size(); ++index) {
        const Tier tier = speeds[index].onlyDelay == plainDelay_ ? Tier::Plain : speeds[index].tier;
        entries.emplace_back(static_cast<std::uint32_t>(tier), gates_[index]);
    }
    const Jagged<Element> tiers(ends_.size(), entries);
    gates_.clear();
    for (std::uint32_t tier = 0; tier < ends_.size(); ++tier) {
        gates_.insert(gates_.end(), tiers[tier].begin(), tiers[tier].end());
        ends_[tier] = static_cast<Local>(gates_.size());
    }

    // The flip-flops that one loop can serve must be neighbours.
    std::vector<std::tuple<NetId, CellId, bool, Element>> banked;
    for (Local local = end(Tier::Narrow); local < end(Tier::Banked); ++local) {
        const Gate& each = gate(local);
        banked.emplace_back(design().inputsOf(each).front(), each.cell, hasPlainTiming(each), gates_[local]);
    }
    std::ranges::sort(banked);
    std::ranges::transform(banked, gates_.begin() + end(Tier::Narrow), [](auto key) { return std::get<Element>(key); });
}

bool Blueprint::hasPlainTiming(const Gate& gate) const {
    const auto isPlain = [&](const Delay& delay) { return delay == Delay::inertial(plainDelay_); };
    return std::ranges::all_of(design().timingOf(gate), isPlain) && !circuit_.wiring.sends(cluster_, gate.output);
}

void Blueprint::numberNets() {
    std::vector<NetId> all;
    all.reserve(gates_.size());
    for (const Element element : gates_) all.push_back(design().gates[element].output);
    for (const std::uint32_t process : processes_) {
        const auto outputs = outputsOf(design(), static_cast<Element>(design().gates.size()) + process);
        all.insert(all.end(), outputs.begin(), outputs.end());
    }
    all.insert(all.end(), foreignNets().begin(), foreignNets().end());

    const auto wide = std::ranges::stable_partition(all, [&](NetId net) { return !design().nets[indexOf(net)].wide; });
    const auto narrowCount = static_cast<Local>(all.size() - wide.size());
    firstWide_ = narrowCount + 1;
    nets_.reserve(all.size());
    for (Local index = 0; index < all.size(); ++index)
        nets_.emplace_back(all[index], index < narrowCount ? index : index + 1);
    if (nets_.size() < design().nets.size() / 32) {
        locals_.reserve(nets_.size());
        locals_.insert(nets_.begin(), nets_.end());
    } else {
        denseLocals_.resize(design().nets.size());
        for (const auto& [net, local] : nets_) denseLocals_[indexOf(net)] = local;
    }
}

bool Blueprint::counts(NetId net) const {
    return !design().nets[indexOf(net)].hidden && circuit_.wiring.ownerOf(net) == cluster_;
}

Triggers Blueprint::addTriggers(std::size_t count) {
    const Triggers triggers{readerCount_, static_cast<std::uint32_t>(count)};
    readerCount_ += triggers.count;
    return triggers;
}

} // namespace vsim::rt
