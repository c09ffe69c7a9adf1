#include "elaborate/verilog/logic/graph.h"

namespace vsim::elaborate::verilog {

std::size_t Graph::Hash::operator()(const Term& term) const {
    std::size_t hash = std::hash<Operator>()(term.function);
    for (const Bit operand : term.operands) hash = hash * 1'000'003 + operand.code();
    return hash;
}

Bit Graph::apply(Operator function, Bit a, Bit b, Bit c) {
    if (a.isConstant() && b.isConstant() && c.isConstant())
        return Bit::constant(function(a.level(), b.level(), c.level()));
    if (size() == mostTerms) throw Overflow();
    const auto [entry, isNew] = known_.try_emplace({function, {a, b, c}}, Bit::term(size()));
    if (isNew) terms_.push_back(entry->first);
    return entry->second;
}

Bit Graph::buffer(Bit a) {
    const Operator function = a.isTerm() ? (*this)[a].function : levels::copy;
    const bool mayFloat = function == levels::copy || function == levels::select || function == levels::blend;
    return mayFloat ? apply(levels::buffer, a) : a;
}

Bit Graph::copy(Bit a) {
    return !a.isTerm() || (*this)[a].function == levels::select ? apply(levels::copy, a) : a;
}

Bit Graph::conjunction(Bit a, Bit b) {
    if (a == low || b == low) return low;
    if (a == high || b == high) return buffer(a == high ? b : a);
    return apply(levels::conjunction, a, b);
}

Bit Graph::disjunction(Bit a, Bit b) {
    if (a == high || b == high) return high;
    if (a == low || b == low) return buffer(a == low ? b : a);
    return apply(levels::disjunction, a, b);
}

Bit Graph::difference(Bit a, Bit b) {
    if (a == low || b == low) return buffer(a == low ? b : a);
    if (a == high || b == high) return negation(a == high ? b : a);
    return apply(levels::difference, a, b);
}

Bit Graph::select(Bit condition, Bit a, Bit b) {
    if (condition.isConstant() || a == b) return condition == high ? a : b;
    return apply(levels::select, condition, a, b);
}

Bit Graph::blend(Bit condition, Bit a, Bit b) {
    if (condition == high || condition == low || a == b) return condition == high ? a : b;
    return apply(levels::blend, condition, a, b);
}

} // namespace vsim::elaborate::verilog
