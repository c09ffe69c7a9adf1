#include "frontend/netlist/netlist_builder.h"

#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/gate_kinds.h"
#include "frontend/netlist/messages.h"
#include "frontend/text/source_manager.h"

#include <algorithm>
#include <filesystem>
#include <numeric>

namespace vsim::frontend {

namespace messages = netlist_messages;

NetlistBuilder::NetlistBuilder(const SourceFile& file, Diagnostics& diagnostics)
    : file_(file), diagnostics_(diagnostics) {
    netlist_.name = std::filesystem::path(file.name()).stem().string();
}

void NetlistBuilder::addInput(std::string_view name) {
    netlist_.inputs.push_back({drive(name), file_.range(name).begin});
}

void NetlistBuilder::addOutput(std::string_view name) {
    netlist_.outputs.push_back({mention(name), file_.range(name).begin});
}

void NetlistBuilder::addGate(Netlist::Gate gate, std::string_view output, std::span<const std::string_view> inputs) {
    gate.output = drive(output);
    gate.firstPin = static_cast<std::uint32_t>(netlist_.pins.size());
    gate.inputCount = static_cast<std::uint32_t>(inputs.size());
    netlist_.gates.push_back(gate);
    for (const std::string_view input : inputs) netlist_.pins.push_back(mention(input));
}

void NetlistBuilder::addLookUp(const Netlist::TruthTable& table, std::string_view output,
                               std::span<const std::string_view> inputs) {
    const auto [entry, isNew] = tables_.try_emplace(table, netlist_.tables.size());
    if (isNew) netlist_.tables.push_back(table);
    addGate({.function = Netlist::Function::LookUp, .table = entry->second}, output, inputs);
}

Netlist NetlistBuilder::finish() && {
    if (std::ranges::count(driven_, false) > 0) merge(resolveUndrivenNets());
    return std::move(netlist_);
}

Netlist::NetIndex NetlistBuilder::mention(std::string_view name) {
    // The table numbers names from 1 in the order that it meets them.
    const NetIndex net = static_cast<NetIndex>(names_.intern(name)) - 1;
    if (net == netlist_.nets.size()) {
        netlist_.nets.push_back({name, file_.range(name).begin});
        driven_.push_back(false);
    }
    return net;
}

Netlist::NetIndex NetlistBuilder::drive(std::string_view name) {
    const NetIndex net = mention(name);
    if (driven_[net]) {
        diagnostics_.report(file_.range(name), messages::secondDriver, name)
            .note(file_.range(netlist_.nets[net].name), messages::firstDriver);
    } else {
        netlist_.nets[net] = {name, file_.range(name).begin};
        driven_[net] = true;
    }
    return net;
}

// Makes a constant of a net that is called vdd or gnd.
bool NetlistBuilder::tieToSupply(NetIndex net) {
    const GateKind* const kind = findGateKind(netlist_.nets[net].name);
    if (!kind || kind->inputs != 0) return false;
    netlist_.gates.push_back({.function = kind->function, .output = net});
    return true;
}

// For each net, the one that its name means. Letter case tells nets apart, but some tools ignore it: so a name that
// nothing drives means the driven net that differs from it only in case, if there is just one.
std::vector<Netlist::NetIndex> NetlistBuilder::resolveUndrivenNets() {
    const std::vector<Netlist::Net>& nets = netlist_.nets;
    NameTable folded;
    std::unordered_map<Name, std::vector<NetIndex>> candidates;
    for (NetIndex net = 0; net < nets.size(); ++net)
        if (!driven_[net]) candidates.try_emplace(folded.identifier(nets[net].name));
    for (NetIndex net = 0; net < nets.size(); ++net) {
        const auto entry = candidates.find(folded.identifier(nets[net].name));
        if (driven_[net] && entry != candidates.end()) entry->second.push_back(net);
    }

    std::vector<NetIndex> meant(nets.size());
    std::iota(meant.begin(), meant.end(), 0);
    for (NetIndex net = 0; net < nets.size(); ++net) {
        if (driven_[net]) continue;
        const std::string_view name = nets[net].name;
        if (const std::vector<NetIndex>& others = candidates[folded.identifier(name)]; others.size() == 1) {
            meant[net] = others.front();
            diagnostics_.report(file_.range(name), messages::otherCase, name, nets[meant[net]].name);
        } else if (!tieToSupply(net)) {
            diagnostics_.report(file_.range(name), messages::undriven, name);
        }
    }
    return meant;
}

// Drops the nets that mean others.
void NetlistBuilder::merge(std::span<const NetIndex> meant) {
    std::vector<NetIndex> position(meant.size());
    NetIndex kept = 0;
    for (NetIndex net = 0; net < meant.size(); ++net) {
        if (meant[net] != net) continue;
        position[net] = kept;
        netlist_.nets[kept++] = netlist_.nets[net];
    }
    netlist_.nets.resize(kept);

    const auto renumber = [&](NetIndex& net) { net = position[meant[net]]; };
    for (NetIndex& pin : netlist_.pins) renumber(pin);
    for (Netlist::Gate& gate : netlist_.gates) renumber(gate.output);
    for (Netlist::Port& port : netlist_.inputs) renumber(port.net);
    for (Netlist::Port& port : netlist_.outputs) renumber(port.net);
}

} // namespace vsim::frontend
