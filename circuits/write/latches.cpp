#include "circuits/write/latches.h"

#include <algorithm>
#include <ranges>

namespace vsim::circuits {
namespace {

using NetValues = std::map<rt::NetId, rt::Level>;

rt::Level valueUnder(const NetValues& nets, const Schematic::Gate& gate, const Formula& formula) {
    std::vector<rt::Level> values(formula.inputCount + formula.terms.size(), rt::logic::x);
    for (std::size_t input = 0; input < std::min<std::size_t>(gate.inputs.size(), formula.inputCount); ++input)
        if (const auto known = nets.find(gate.inputs[input]); known != nets.end()) values[input] = known->second;
    formula.evaluate(values);
    return values[formula.result];
}

// Gives nothing if the gate holds its value.
std::optional<rt::Level> valueUnder(const NetValues& nets, const Schematic::Gate& gate) {
    for (const Rule& rule : gate.behaviour->rules) {
        const auto holds = [&](const Test& test) { return valueUnder(nets, gate, test.formula) == test.value; };
        if (!std::ranges::all_of(rule.tests, holds)) continue;
        if (rule.action == Rule::Action::Hold) break;
        return rule.action == Rule::Action::Constant ? rule.constant : valueUnder(nets, gate, rule.formula);
    }
    return std::nullopt;
}

bool actsAs(const Latch& latch, const Schematic::Gate& gate) {
    for (const bool enable : {false, true}) {
        for (const bool data : {false, true}) {
            NetValues nets{{latch.enable, timedValues[enable ? 1 : 0]}, {latch.data, timedValues[data ? 1 : 0]}};
            for (const Schematic::Gate* const each : latch.switches | std::views::reverse)
                nets[each->output] = valueUnder(nets, *each).value_or(rt::logic::x);
            const std::optional<rt::Level> value = valueUnder(nets, gate);
            if (enable == latch.opensWhenHigh ? value != timedValues[data != latch.inverts ? 1 : 0] : value.has_value())
                return false;
        }
    }
    return true;
}

} // namespace

std::optional<Latch> latchAt(const Schematic& schematic, const Schematic::Gate& gate) {
    constexpr std::size_t mostSwitches = 8;
    Latch latch;
    std::vector<rt::NetId> inputs;
    for (std::size_t next = 0; next <= latch.switches.size() && next < mostSwitches; ++next) {
        const Schematic::Gate& reader = next == 0 ? gate : *latch.switches[next - 1];
        for (const rt::Operand input : reader.behaviour->wakes) {
            const Schematic::Gate* const driver = schematic.net(reader.inputs[input]).driver;
            if (driver && !driver->behaviour->stores && (driver->levels & setOf({rt::logic::z})) != 0)
                latch.switches.push_back(driver);
            else if (std::ranges::count(inputs, reader.inputs[input]) == 0)
                inputs.push_back(reader.inputs[input]);
        }
    }
    if (inputs.size() != 2) return std::nullopt;
    for (unsigned form = 0; form < 8; ++form) {
        latch.enable = inputs[form & 1];
        latch.data = inputs[~form & 1];
        latch.opensWhenHigh = (form & 2) != 0;
        latch.inverts = (form & 4) != 0;
        if (actsAs(latch, gate)) return latch;
    }
    return std::nullopt;
}

} // namespace vsim::circuits
