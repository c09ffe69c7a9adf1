#include "circuits/write/behaviour.h"

#include <algorithm>

namespace vsim::circuits {

bool Rule::reads(rt::Operand input) const {
    return (action == Action::Formula && formula.reads(input)) ||
           std::ranges::any_of(tests, [&](const Test& test) { return test.formula.reads(input); });
}

bool Behaviour::reads(rt::Operand input) const {
    const auto readsIt = [&](const Rule& rule) { return rule.reads(input); };
    return std::ranges::any_of(rules, readsIt) || std::ranges::any_of(clocked, readsIt);
}

} // namespace vsim::circuits
