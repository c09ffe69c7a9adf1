// What a gate does, in the terms that netlist formats have: formulas, tests of them, and edges.
#pragma once

#include "circuits/write/formula.h"
#include "vhdl-rt/design/logic.h"

#include <optional>

namespace vsim::circuits {

// The values that can have a delay of their own, in the order that indexes arrays of them.
constexpr std::array timedValues{rt::logic::zero, rt::logic::one, rt::logic::x, rt::logic::z};

constexpr std::size_t timedIndexOf(rt::Level level) {
    const rt::Level value = rt::logic::toX01Z(level);
    return value == rt::logic::z ? 3 : value == rt::logic::x ? 2 : value - rt::logic::zero;
}

// It holds if the formula has exactly this value.
struct Test {
    Formula formula;
    rt::Level value = rt::logic::one;
};

// What a gate does if all the tests hold.
struct Rule {
    enum class Action : std::uint8_t { Hold, Constant, Formula };

    std::vector<Test> tests;
    Action action = Action::Formula;
    rt::Level constant = rt::logic::x;
    Formula formula;
    // For each of timedValues, the index of its delay in the gate's Timing.
    std::array<std::uint8_t, timedValues.size()> delayOf{};

    [[nodiscard]] bool reads(rt::Operand input) const;
};

// The first that applies counts. If none does, the gate holds its value.
using Rules = std::vector<Rule>;

struct Edge {
    rt::Operand input = 0;
    bool rises = true;
    // Whether a change from X to the new level counts, and one from the old level to X.
    bool fromUnknown = false;
    bool toUnknown = false;
    // If not, it is the edge of a set or a reset.
    bool isClock = true;
};

// One driver. Its inputs are the nets of a gate: the cell's inputs, then its output, and then nets of the gate's own.
struct Behaviour {
    rt::Operand output = 0;
    // Followed whenever it wakes. Where they hold its value, one of `edges` makes it follow `clocked`.
    Rules rules;
    std::vector<Edge> edges;
    Rules clocked;
    // If not, the last rule has no test, none holds, and all its inputs wake it.
    bool stores = false;
    std::vector<rt::Operand> wakes;
    // If not, its start value outlasts the unknown inputs that it starts with.
    bool runsAtStart = true;
    // Where that is not the initial value of its net.
    std::optional<rt::Level> start;

    [[nodiscard]] bool reads(rt::Operand input) const;
    [[nodiscard]] bool isOneFormula() const {
        return !stores && rules.size() == 1 && rules.front().action == Rule::Action::Formula;
    }
};

// A cell as drivers. The first drives its output. The others take no time, and hold its state or parts of its formulas.
struct Translation {
    std::vector<Behaviour> drivers;
    // How it differs from the cell, if it does.
    std::string_view caveat;
};

} // namespace vsim::circuits
