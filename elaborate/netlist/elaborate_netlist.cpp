#include "elaborate/netlist/elaborate_netlist.h"

#include "elaborate/netlist/look_up.h"
#include "frontend/text/source_manager.h"
#include "vhdl-rt/design/builder.h"

#include <algorithm>

namespace vsim::elaborate {
namespace {

using frontend::Netlist;
using Function = Netlist::Function;

rt::GateFunction gateFunctionOf(Function function) {
    switch (function) {
    case Function::And: return rt::GateFunction::And;
    case Function::Nand: return rt::GateFunction::Nand;
    case Function::Or: return rt::GateFunction::Or;
    case Function::Nor: return rt::GateFunction::Nor;
    case Function::Xor: return rt::GateFunction::Xor;
    case Function::Xnor: return rt::GateFunction::Xnor;
    case Function::Not: return rt::GateFunction::Not;
    default: return rt::GateFunction::Buffer;
    }
}

std::optional<rt::Level> startLevel(Netlist::Start start) {
    if (start == Netlist::Start::Undeclared) return std::nullopt;
    return start == Netlist::Start::Zero  ? rt::logic::zero
           : start == Netlist::Start::One ? rt::logic::one
                                          : rt::logic::x;
}

// A net keeps its index, and the clock comes after them all.
class NetlistElaborator {
public:
    NetlistElaborator(const Netlist& netlist, const frontend::SourceManager& sources, const NetlistOptions& options)
        : netlist_(netlist), sources_(sources),
          init_(options.init.value_or(startLevel(netlist.start).value_or(rt::logic::zero))),
          type_(builder_.stdLogicType()), timing_(builder_.intern(rt::Timing{rt::Delay::inertial(options.gateDelay)})) {
    }

    rt::Design run() && {
        design_.fourValued = true;
        for (std::uint32_t file = 0; file < sources_.fileCount(); ++file)
            design_.files.push_back(sources_.file(file).name());
        addNets();
        if (std::ranges::count(netlist_.gates, Function::FlipFlop, &Netlist::Gate::function) > 0) addClock();
        for (const Netlist::Port& port : netlist_.inputs) addPort(port, rt::Mode::In);
        for (const Netlist::Port& port : netlist_.outputs) addPort(port, rt::Mode::Out);
        design_.gates.reserve(netlist_.gates.size());
        for (const Netlist::Gate& gate : netlist_.gates) addGate(gate);
        return std::move(design_);
    }

private:
    [[nodiscard]] rt::Place placeOf(frontend::Location location) const {
        const frontend::Position position = sources_.position(location);
        return {position.file, position.line, position.column};
    }

    std::vector<rt::Signal>& signals() { return design_.hierarchy.layouts.front().signals; }

    void addNets() {
        builder_.addTop(netlist_.name);
        design_.nets.reserve(netlist_.nets.size() + 1);
        signals().reserve(netlist_.nets.size() + 1);
        for (const Netlist::Net& net : netlist_.nets) {
            const rt::NetId id = builder_.addNet({.initial = rt::logic::x});
            builder_.addSignal(std::string(net.name), type_, rt::Mode::Internal, {&id, 1}, placeOf(net.location));
        }
    }

    void addClock() {
        std::string name = "clk";
        while (std::ranges::count(netlist_.nets, name, &Netlist::Net::name) > 0) name += '_';
        clock_ = builder_.addNet({.initial = rt::logic::zero});
        builder_.addSignal(name, type_, rt::Mode::In, {&clock_, 1});
        design_.ports.push_back({.name = name, .type = type_, .driven = {clock_}, .implicitClock = true});
    }

    void addPort(const Netlist::Port& source, rt::Mode mode) {
        rt::Signal& signal = signals()[source.net];
        if (signal.mode == rt::Mode::Internal) signal.mode = mode;
        rt::Port port{.name = signal.name, .type = type_, .mode = mode, .place = placeOf(source.location)};
        (mode == rt::Mode::In ? port.driven : port.sampled).push_back(rt::NetId{source.net});
        design_.ports.push_back(std::move(port));
    }

    void addGate(const Netlist::Gate& gate) {
        std::int64_t& initial = design_.nets[gate.output].initial;
        if (gate.function == Function::Zero || gate.function == Function::One) {
            initial = gate.function == Function::One ? rt::logic::one : rt::logic::zero;
            return;
        }
        const bool stores = gate.function == Function::FlipFlop;
        inputs_.clear();
        if (stores) {
            initial = startLevel(gate.start).value_or(init_);
            inputs_.push_back(clock_);
        }
        for (const Netlist::NetIndex net : netlist_.inputsOf(gate)) inputs_.push_back(rt::NetId{net});
        builder_.addGate(cellOf(gate), timing_, rt::NetId{gate.output}, inputs_, signals()[gate.output].place);
    }

    rt::CellId cellOf(const Netlist::Gate& gate) {
        if (gate.function == Function::FlipFlop) return builder_.flipFlopCell();
        if (gate.function != Function::LookUp) return builder_.gateCell(gateFunctionOf(gate.function), gate.inputCount);
        const auto [known, isNew] = lookUpCells_.try_emplace({gate.table, gate.inputCount});
        if (isNew) known->second = lookUpCell(builder_, netlist_.tables[gate.table], gate.inputCount);
        return known->second;
    }

    const Netlist& netlist_;
    const frontend::SourceManager& sources_;
    rt::Level init_;
    rt::Design design_;
    rt::Builder builder_{design_};
    rt::TypeId type_;
    rt::TimingId timing_;
    rt::NetId clock_{};
    std::vector<rt::NetId> inputs_;
    // By truth table and number of inputs.
    std::map<std::pair<std::uint32_t, std::uint32_t>, rt::CellId> lookUpCells_;
};

} // namespace

rt::Design elaborateNetlist(const Netlist& netlist, const frontend::SourceManager& sources,
                            const NetlistOptions& options) {
    return NetlistElaborator(netlist, sources, options).run();
}

} // namespace vsim::elaborate
