#include "elaborate/verilog/wiring.h"

#include "vhdl-rt/design/evaluate.h"
#include "vhdl-rt/design/fold.h"
#include "vhdl-rt/design/names.h"

#include <ranges>

namespace vsim::elaborate::verilog {
namespace {

Operator resolutionOf(TokenKind type) {
    if (type == TokenKind::Wand || type == TokenKind::Triand) return levels::resolveBy<levels::conjunction>;
    if (type == TokenKind::Wor || type == TokenKind::Trior) return levels::resolveBy<levels::disjunction>;
    return levels::resolve;
}

class Wiring {
public:
    Wiring(const Context& context, Cells& cells, const Template& top, Body flat)
        : context_(context), cells_(cells), top_(top), flat_(std::move(flat)), instant_(cells.delay(0)),
          wires_(flat_.nets.size()) {
        for (std::uint32_t net = 0; net < wires_.size(); ++net) wires_[net].same = Bit::net(net);
    }

    std::vector<Body::Role> run() && {
        joinShorts();
        countDrivers();
        dropCopies();
        addNets();
        addPorts();
        design_.gates.reserve(flat_.gates.size());
        for (const Body::Gate& gate : flat_.gates) addGate(gate);
        for (const Body::Copy& copy : flat_.copies) addCopy(copy);
        for (auto& [net, special] : specials_) resolve(net, special);
        for (rt::NetId& net : design_.hierarchy.nets) net = netOf(Bit::net(indexOf(net)));
        warnOfUndriven();
        return std::move(roles_);
    }

private:
    struct Wire {
        // Leads to the net or the constant that stands for it.
        Bit same;
        std::uint32_t drivers = 0;
        rt::NetId net{};
    };

    // A net that is more than the output of its one driver.
    struct Special {
        std::vector<rt::NetId> sources;
        const Body::NetDelay* delay = nullptr;
    };

    Bit rootOf(Bit bit) {
        Bit root = bit;
        while (root.isNet() && wires_[root.index()].same != root) root = wires_[root.index()].same;
        while (bit != root) bit = std::exchange(wires_[bit.index()].same, root);
        return root;
    }

    // Only for a net that something drives, which no copy has replaced.
    std::uint32_t rootOf(std::uint32_t net) { return rootOf(Bit::net(net)).index(); }

    void joinShorts() {
        for (const auto& [a, b] : flat_.shorts) {
            const std::uint32_t kept = rootOf(a);
            const std::uint32_t joined = rootOf(b);
            wires_[joined].same = Bit::net(kept);
            if (flat_.nets[kept].type == TokenKind::Wire) flat_.nets[kept].type = flat_.nets[joined].type;
        }
    }

    void countDrivers() {
        for (const Body::Gate& gate : flat_.gates) ++wires_[rootOf(gate.output)].drivers;
        for (const Body::Copy& copy : flat_.copies) ++wires_[rootOf(copy.target)].drivers;
        for (const Template::Port& port : top_.ports) {
            for (const std::uint32_t net : port.nets) {
                if (port.mode != rt::Mode::Out) ++wires_[rootOf(net)].drivers;
                if (port.mode == rt::Mode::InOut) specials_[rootOf(net)];
            }
        }
        for (const Body::NetDelay& delay : flat_.netDelays) specials_[rootOf(delay.net)].delay = &delay;
        for (std::uint32_t net = 0; net < wires_.size(); ++net)
            if (rootOf(net) == net && (wires_[net].drivers > 1 || flat_.nets[net].type != TokenKind::Wire))
                specials_[net];
    }

    void dropCopies() {
        for (Body::Copy& copy : flat_.copies) copy.target = rootOf(copy.target);
        std::erase_if(flat_.copies, [&](const Body::Copy& copy) {
            if (specials_.contains(copy.target)) return false;
            wires_[copy.target].same = rootOf(copy.source);
            wires_[copy.target].drivers = 0;
            return true;
        });
    }

    void addNets() {
        design_.nets.reserve(wires_.size());
        for (std::uint32_t net = 0; net < wires_.size(); ++net)
            if (wires_[net].same == Bit::net(net)) wires_[net].net = builder_.addNet({.initial = levels::z});
    }

    rt::NetId netOf(Bit bit) {
        const Bit root = rootOf(bit);
        if (root.isNet()) return wires_[root.index()].net;
        std::optional<rt::NetId>& constant = constants_[root.level()];
        if (!constant) constant = builder_.addNet({.initial = root.level()});
        return *constant;
    }

    // The net that a new driver of `net` drives.
    rt::NetId driverOf(std::uint32_t net, Level initial) {
        const std::uint32_t root = rootOf(net);
        if (const auto special = specials_.find(root); special != specials_.end())
            return special->second.sources.emplace_back(builder_.addNet({.initial = initial, .hidden = true}));
        design_.nets[indexOf(wires_[root].net)].initial = initial;
        return wires_[root].net;
    }

    void addPorts() {
        for (const Template::Port& source : top_.ports) {
            if (source.nets.empty()) continue;
            rt::Port port{.name = source.name.empty() ? fmt::format("port{}", design_.ports.size() + 1)
                                                      : std::string(source.name),
                          .type = source.type,
                          .mode = source.mode,
                          .place = source.place};
            for (const std::uint32_t net : source.nets | std::views::reverse) {
                if (port.mode != rt::Mode::Out)
                    port.driven.push_back(driverOf(net, port.mode == rt::Mode::In ? levels::x : levels::z));
                if (port.mode != rt::Mode::In) port.sampled.push_back(netOf(Bit::net(net)));
            }
            design_.ports.push_back(std::move(port));
        }
    }

    void add(rt::CellId cell, Delays delays, rt::NetId output, std::span<const rt::NetId> inputs, rt::Place place,
             Body::Role role = Body::Role::Logic) {
        builder_.addGate(cell, delays.timing, output, inputs, place);
        roles_.push_back(role);
    }

    // A supply is constant whatever else drives it.
    Bit constantOr(Bit bit) {
        const Bit root = rootOf(bit);
        if (!root.isNet()) return root;
        const TokenKind type = flat_.nets[root.index()].type;
        return type == TokenKind::Supply0 ? low : type == TokenKind::Supply1 ? high : root;
    }

    void addGate(const Body::Gate& gate) {
        rt::CellId cell = gate.cell;
        pins_.clear();
        if (gate.udp == nullptr) {
            for (const Bit input : flat_.inputsOf(gate)) pins_.push_back(netOf(input));
        } else {
            Bits inputs;
            for (const Bit input : flat_.inputsOf(gate)) inputs.push_back(constantOr(input));
            const Udp::Variant& variant = gate.udp->sequentialCell(inputs, gate.delays);
            cell = variant.cell;
            for (const std::uint32_t input : variant.inputs) pins_.push_back(netOf(inputs[input]));
            for (std::size_t index = Udp::remembered; index < variant.inputs.size(); ++index) {
                pins_.push_back(builder_.addNet({.initial = levels::x}));
                add(builder_.gateCell(rt::GateFunction::Buffer, 1), instant_, pins_.back(), {&pins_[index], 1},
                    gate.place);
            }
        }
        add(cell, gate.delays, driverOf(gate.output, gate.initial), pins_, gate.place, gate.role);
    }

    void addCopy(const Body::Copy& copy) {
        const rt::NetId source = netOf(copy.source);
        if (copy.source.isConstant()) return specials_.at(copy.target).sources.push_back(source);
        add(cells_.unary(levels::copy, instant_), instant_, driverOf(copy.target, levels::x), {&source, 1}, copy.place);
    }

    // Keeps its last value while its input floats.
    rt::CellId chargeCell(Delays delays) {
        rt::Cell cell{
            .kind = rt::Cell::Kind::Machine, .inputCount = 1, .machine = {.digits = {{}}}, .sensitive = {true}};
        for (Level level = 0; level < rt::levelCount; ++level)
            cell.machine.moves.push_back(
                {0, levels::toX01(level), level == levels::z ? rt::Machine::noAssignment : delays.of(level)});
        return builder_.intern(cell);
    }

    // A stored charge is mostly read through an inverter, and then the start value is meant for that one's output.
    Level startOfCharge(rt::NetId net) {
        if (isInverted_.empty()) {
            isInverted_.resize(design_.nets.size());
            for (const rt::Gate& gate : design_.gates) {
                const rt::Cell& cell = design_.cellOf(gate);
                if (cell.kind == rt::Cell::Kind::Combinational && cell.inputCount == 1 &&
                    rt::evaluateNodes(design_, cell, {levels::zero})[cell.result] == levels::one)
                    isInverted_[indexOf(design_.inputsOf(gate).front())] = true;
            }
        }
        return isInverted_[indexOf(net)] ? levels::negation(context_.init) : context_.init;
    }

    void resolve(std::uint32_t wire, Special& special) {
        const TokenKind type = flat_.nets[wire].type;
        const rt::NetId net = wires_[wire].net;
        std::vector<rt::NetId>& sources = special.sources;
        if (const Bit supply = constantOr(Bit::net(wire)); supply.isConstant()) {
            design_.nets[indexOf(net)].initial = supply.level();
            return;
        }
        if (type == TokenKind::Tri0 || type == TokenKind::Tri1)
            sources.push_back(netOf(Bit::constant(type == TokenKind::Tri0 ? levels::l : levels::h)));
        if (sources.empty()) sources.push_back(netOf(floating));
        if (type != TokenKind::Trireg && special.delay == nullptr) return addJunction(net, type, sources);

        const bool startsCharged = type == TokenKind::Trireg && context_.init != levels::x;
        for (const rt::NetId source : sources)
            if (rt::Net& driver = design_.nets[indexOf(source)];
                startsCharged && driver.hidden && driver.initial == levels::x)
                driver.initial = levels::z;
        rt::NetId resolved = sources.front();
        if (sources.size() > 1)
            addJunction(resolved = builder_.addNet({}), type, sources);
        else
            design_.nets[indexOf(resolved)].hidden = false;
        const Delays delays = special.delay != nullptr ? special.delay->delays : instant_;
        design_.nets[indexOf(net)].initial = startsCharged ? startOfCharge(net) : levels::x;
        add(type == TokenKind::Trireg ? chargeCell(delays) : cells_.unary(levels::itself, delays), delays, net,
            {&resolved, 1}, special.delay != nullptr ? special.delay->place : rt::Place{});
    }

    void addJunction(rt::NetId output, TokenKind type, const std::vector<rt::NetId>& sources) {
        const rt::TableId table =
            sources.size() == 1 ? cells_.tableOf(levels::itself, 1) : cells_.tableOf(resolutionOf(type), 2);
        const rt::Junction& junction = design_.junctions.emplace_back(rt::Junction{output, sources, table});
        std::vector<std::int64_t> values(sources.size());
        std::ranges::transform(sources, values.begin(),
                               [&](rt::NetId source) { return design_.nets[indexOf(source)].initial; });
        design_.nets[indexOf(output)].initial = rt::fold(design_, junction, values);
    }

    void warnOfUndriven() {
        std::vector<bool> isRead(design_.nets.size());
        for (const rt::NetId pin : design_.pins) isRead[indexOf(pin)] = true;
        std::vector<rt::NetId> undriven;
        for (std::uint32_t net = 0; net < wires_.size(); ++net) {
            const Wire& wire = wires_[net];
            if (wire.same == Bit::net(net) && wire.drivers == 0 && isRead[indexOf(wire.net)] &&
                !specials_.contains(net))
                undriven.push_back(wire.net);
        }
        if (undriven.empty()) return;
        for (const auto& [path, place] : rt::namesOf(design_, undriven)) {
            if (place.line == 0) continue;
            const frontend::SourceFile& file = context_.diagnostics.sources().file(place.file);
            context_.diagnostics.reportAt({file.name(), place.line, place.column, file.line(place.line)},
                                          messages::undriven, path);
            if (context_.diagnostics.warningCount() > frontend::DiagnosticOptions{}.limit) return;
        }
    }

    const Context& context_;
    rt::Builder& builder_ = context_.builder;
    rt::Design& design_ = builder_.design();
    Cells& cells_;
    const Template& top_;
    Body flat_;
    Delays instant_;
    std::vector<Wire> wires_;
    std::map<std::uint32_t, Special> specials_;
    std::array<std::optional<rt::NetId>, rt::levelCount> constants_;
    std::vector<Body::Role> roles_;
    std::vector<rt::NetId> pins_;
    // By net: whether an inverter reads it.
    std::vector<bool> isInverted_;
};

} // namespace

std::vector<Body::Role> wire(const Context& context, Cells& cells, const Template& top, Body flat) {
    return Wiring(context, cells, top, std::move(flat)).run();
}

} // namespace vsim::elaborate::verilog
