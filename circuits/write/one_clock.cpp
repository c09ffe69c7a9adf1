#include "circuits/write/one_clock.h"

#include "circuits/write/latches.h"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

namespace vsim::circuits {
namespace {

// The net that another one merely repeats or inverts.
struct Origin {
    rt::NetId net{};
    bool inverted = false;
};

std::optional<Origin> repeatedBy(const Schematic::Gate* gate) {
    if (!gate || !gate->behaviour->isOneFormula()) return std::nullopt;
    const Formula& formula = gate->behaviour->rules.front().formula;
    if (formula.terms.empty()) return Origin{gate->inputs[formula.result]};
    if (formula.terms.size() > 1 || formula.terms.front().operands.size() != 1) return std::nullopt;
    return Origin{gate->inputs[formula.terms.front().operands.front()], rt::inverts(formula.terms.front().function)};
}

// By net.
std::vector<Origin> originsOf(const Schematic& schematic) {
    std::vector<Origin> origins(schematic.nets.size());
    std::vector<bool> seen(origins.size());
    std::vector<std::pair<std::uint32_t, Origin>> path;
    for (std::uint32_t first = 0; first < origins.size(); ++first) {
        for (std::uint32_t net = first; !seen[net];) {
            seen[net] = true;
            origins[net] = {rt::NetId{net}};
            const std::optional<Origin> step = repeatedBy(schematic.nets[net].driver);
            if (step) path.emplace_back(std::exchange(net, indexOf(step->net)), *step);
        }
        for (; !path.empty(); path.pop_back()) {
            const auto [net, step] = path.back();
            origins[net] = {origins[indexOf(step.net)].net, origins[indexOf(step.net)].inverted != step.inverted};
        }
    }
    return origins;
}

[[noreturn]] void refuseInBench(rt::Place place, std::string_view what) {
    throw NotSupported(place,
                       fmt::format("{} in .bench, which has only gates, and flip-flops on one rising clock", what));
}

bool assignsUnknown(const Schematic::Gate& gate) {
    const auto isUnknown = [](const Rule& rule) {
        return rule.action == Rule::Action::Constant && rt::logic::toX01(rule.constant) == rt::logic::x;
    };
    return std::ranges::any_of(gate.behaviour->rules, isUnknown) ||
           std::ranges::any_of(gate.behaviour->clocked, isUnknown);
}

// A chain of multiplexers, from the last rule to the first. X becomes 0.
Formula formulaOfRules(const Schematic::Gate& gate, const Rules& rules) {
    using enum rt::GateFunction;
    Formula formula{.inputCount = static_cast<std::uint32_t>(gate.inputs.size()), .result = gate.behaviour->output};
    for (const Rule& rule : rules | std::views::reverse) {
        std::vector<rt::Operand> tests;
        for (const Test& test : rule.tests) {
            if (rt::logic::toX01(test.value) == rt::logic::x) refuseInBench(gate.place, "a test for Z");
            tests.push_back(formula.addFormula(test.formula));
            if (test.value == rt::logic::zero) tests.back() = formula.add(Not, {tests.back()});
        }
        const bool isConstant = rule.action == Rule::Action::Constant;
        if (isConstant && rule.constant == rt::logic::z) refuseInBench(gate.place, "a tri-state driver");
        const rt::Operand value = isConstant ? formula.add(rule.constant == rt::logic::one ? And : Or, {})
                                  : rule.action == Rule::Action::Hold ? gate.behaviour->output
                                                                      : formula.addFormula(rule.formula);
        if (tests.empty()) {
            formula.result = value;
            continue;
        }
        // The result, then whether the rule applies, then its value.
        constexpr std::uint32_t choose = 0xE2;
        constexpr std::uint32_t set = 0xE;
        constexpr std::uint32_t clear = 0x2;
        const std::array operands{formula.result, tests.size() == 1 ? tests.front() : formula.add(And, tests), value};
        formula.result = isConstant ? formula.addFunction(rule.constant == rt::logic::one ? set : clear,
                                                          std::span(operands).first(2))
                                    : formula.addFunction(choose, operands);
    }
    formula.simplify();
    return formula;
}

class ClockRemover {
public:
    explicit ClockRemover(const Schematic& schematic) : schematic_(schematic), origins_(originsOf(schematic)) {}

    OneClockCircuit run() && {
        refuseSharedNets();
        for (const Schematic::Gate& gate : schematic_.gates)
            if (!gate.behaviour->edges.empty()) checkFlipFlop(gate);
        for (const Schematic::Gate& gate : schematic_.gates)
            if (gate.behaviour->stores && gate.behaviour->edges.empty() && !isStuck(gate)) addLatch(gate);
        checkLatchPairs();
        for (const Schematic::Port& port : schematic_.ports)
            for (const rt::NetId net : port.nets) refuseSwitch(net);

        OneClockCircuit circuit;
        for (const Origin& origin : origins_) circuit.carriesClock.push_back(origin.net == clock_);
        for (const Schematic::Gate& gate : schematic_.gates)
            if (!circuit.carriesClock[indexOf(gate.output)] && !switches_.contains(&gate))
                circuit.gates.push_back(gateOf(gate));
        if (const auto gate = std::ranges::find_if(schematic_.gates, assignsUnknown); gate != schematic_.gates.end())
            circuit.caveats.push_back(
                {gate->place, "a .bench file has no X; where this may assign one, it is written as 0"});
        return circuit;
    }

private:
    void refuseSharedNets() const {
        for (const Schematic::Port& port : schematic_.ports)
            if (port.mode == rt::Mode::InOut) refuseInBench(port.place, fmt::format("inout port '{}'", port.name));
        for (const Schematic::Net& net : schematic_.nets)
            if (net.isShared) refuseInBench(net.driver->place, fmt::format("the several drivers of '{}'", net.name));
    }

    // A register that can never leave its start value is a constant.
    [[nodiscard]] bool isStuck(const Schematic::Gate& gate) const {
        return gate.behaviour->stores && gate.behaviour->edges.empty() && gate.behaviour->rules.empty() &&
               rt::logic::toX01(schematic_.net(gate.output).initial) != rt::logic::x;
    }

    // Whether a net is high when the clock is, if it carries the clock. The first input that is asked about is that.
    std::optional<bool> followsClock(rt::NetId net) {
        const Origin origin = origins_[indexOf(net)];
        const std::optional<std::uint32_t> port = schematic_.net(origin.net).port;
        if (!clock_ && port && schematic_.ports[*port].mode == rt::Mode::In) clock_ = origin.net;
        return origin.net == clock_ ? std::optional(!origin.inverted) : std::nullopt;
    }

    void checkFlipFlop(const Schematic::Gate& gate) {
        const std::vector<Edge>& edges = gate.behaviour->edges;
        const auto isClock = [&](const Edge& edge) {
            return edge.isClock ||
                   std::ranges::count(schematic_.clocks, origins_[indexOf(gate.inputs[edge.input])].net) > 0;
        };
        if (!gate.behaviour->rules.empty() || !std::ranges::all_of(edges, isClock))
            refuseInBench(gate.place, "an asynchronous set or reset");
        for (const Edge& edge : edges) {
            const std::optional<bool> follows = followsClock(gate.inputs[edge.input]);
            if (!follows) refuseInBench(gate.place, "a second or derived clock");
            if (follows != edge.rises) refuseInBench(gate.place, "a flip-flop on a falling edge");
        }
    }

    void addLatch(const Schematic::Gate& gate) {
        const std::optional<Latch> latch = latchAt(schematic_, gate);
        const std::optional<bool> follows = latch ? followsClock(latch->enable) : std::nullopt;
        if (!latch || !follows || std::ranges::count(schematic_.clocks, clock_) == 0)
            refuseInBench(gate.place, "a latch");
        latches_.emplace(gate.output, ClockedLatch{*latch, follows == latch->opensWhenHigh});
        switches_.insert(latch->switches.begin(), latch->switches.end());
    }

    // While the clock is low a master is a wire. A slave is a flip-flop if masters hold all that it reads.
    void checkLatchPairs() const {
        std::set<rt::NetId> reached;
        for (const auto& [output, slave] : latches_) {
            for (std::vector work{slave.data}; slave.isSlave && !work.empty();) {
                const rt::NetId id = work.back();
                work.pop_back();
                const auto latch = latches_.find(id);
                if (!reached.insert(id).second || (latch != latches_.end() && !latch->second.isSlave)) continue;
                const Schematic::Gate* const driver = schematic_.net(id).driver;
                if (!driver || driver->behaviour->stores)
                    refuseInBench(schematic_.net(output).driver->place, "a latch");
                for (const rt::Operand input : driver->behaviour->wakes) work.push_back(driver->inputs[input]);
            }
        }
        for (const auto& [output, latch] : latches_)
            if (!latch.isSlave && !reached.contains(output))
                refuseInBench(schematic_.net(output).driver->place, "a latch");
    }

    [[nodiscard]] OneClockCircuit::Gate gateOf(const Schematic::Gate& gate) const {
        if (const auto found = latches_.find(gate.output); found != latches_.end()) {
            const ClockedLatch& latch = found->second;
            Formula formula{.inputCount = 1};
            if (latch.inverts) formula.result = formula.add(rt::GateFunction::Not, {0});
            return {&gate, std::move(formula), {latch.data}, latch.isSlave};
        }
        if (isStuck(gate)) {
            const bool isOne = rt::logic::toX01(schematic_.net(gate.output).initial) == rt::logic::one;
            Formula formula;
            formula.result = formula.add(isOne ? rt::GateFunction::And : rt::GateFunction::Or, {});
            return {&gate, std::move(formula)};
        }
        const Behaviour& behaviour = *gate.behaviour;
        for (const rt::NetId net : gate.inputs) refuseSwitch(net);
        return {&gate,
                formulaOfRules(gate, behaviour.stores ? behaviour.clocked : behaviour.rules),
                {gate.inputs.begin(), gate.inputs.end()},
                behaviour.stores};
    }

    // The switches of a latch are left out, so nothing else may read them.
    void refuseSwitch(rt::NetId net) const {
        const Schematic::Gate* const driver = schematic_.net(net).driver;
        if (switches_.contains(driver)) refuseInBench(driver->place, "a tri-state driver");
    }

    struct ClockedLatch : Latch {
        // Whether it is open while the clock is high.
        bool isSlave = false;
    };

    const Schematic& schematic_;
    std::vector<Origin> origins_;
    std::optional<rt::NetId> clock_;
    // By output.
    std::map<rt::NetId, ClockedLatch> latches_;
    std::set<const Schematic::Gate*> switches_;
};

} // namespace

OneClockCircuit onOneClock(const Schematic& schematic) {
    return ClockRemover(schematic).run();
}

} // namespace vsim::circuits
