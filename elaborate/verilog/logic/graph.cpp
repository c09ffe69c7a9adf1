#include "elaborate/verilog/logic/graph.h"

#include <algorithm>
#include <functional>

namespace vsim::elaborate::verilog {

Bit& Graph::slotOf(const Term& term) {
    std::uint64_t hash = std::hash<Operator>()(term.function);
    for (const Bit operand : term.operands) hash = (hash + operand.code()) * 0x9E3779B97F4A7C15;
    for (std::size_t index = hash >> 32;; ++index) {
        Bit& slot = slots_[index & (slots_.size() - 1)];
        if (slot.isConstant() || (*this)[slot] == term) return slot;
    }
}

void Graph::grow() {
    slots_.assign(std::max<std::size_t>(16, 4 * slots_.size()), unknown);
    for (std::uint32_t index = 0; index < size(); ++index) slotOf(terms_[index]) = Bit::term(index);
}

Bit Graph::apply(Operator function, Bit a, Bit b, Bit c) {
    if (a.isConstant() && b.isConstant() && c.isConstant())
        return Bit::constant(function(a.level(), b.level(), c.level()));
    if (size() == mostTerms) throw Overflow();
    if (2 * terms_.size() >= slots_.size()) grow();
    const Term term{function, {a, b, c}};
    Bit& slot = slotOf(term);
    if (slot.isConstant()) {
        slot = Bit::term(size());
        terms_.push_back(term);
    }
    return slot;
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

Bits Graph::dependents(std::span<const Bit> roots, Bits nets, const Bits* among) {
    isMarked_.resize(size());
    std::ranges::sort(nets);
    Bits found;
    bool isAnyRead = false;
    const auto enter = [&](Bit bit) {
        isAnyRead = isAnyRead || (bit.isNet() && std::ranges::binary_search(nets, bit));
        if (!bit.isTerm() || isMarked_[bit.index()] || (among != nullptr && !std::ranges::binary_search(*among, bit)))
            return;
        isMarked_[bit.index()] = true;
        found.push_back(bit);
    };
    std::ranges::for_each(roots, enter);
    for (std::size_t next = 0; next < found.size();) std::ranges::for_each((*this)[found[next++]].operands, enter);
    for (const Bit term : found) isMarked_[term.index()] = false;
    if (!isAnyRead) return {};

    std::ranges::sort(found);
    Bits result;
    const auto depends = [&](Bit bit) {
        return !bit.isConstant() && std::ranges::binary_search(bit.isNet() ? nets : result, bit);
    };
    for (const Bit term : found)
        if (std::ranges::any_of((*this)[term].operands, depends)) result.push_back(term);
    return result;
}

} // namespace vsim::elaborate::verilog
