#include "elaborate/verilog/structure/primitives.h"

#include "elaborate/verilog/logic/words.h"

namespace vsim::elaborate::verilog {
namespace {

Bit functionOf(Graph& graph, TokenKind primitive, const Bits& in) {
    using enum TokenKind;
    const auto pass = [&](Bit data, Bit enable) { return graph.apply(levels::pass, data, enable); };
    const auto resist = [&](TokenKind plain) {
        return Strength{levels::l, levels::h}.apply(graph, functionOf(graph, plain, in));
    };
    switch (primitive) {
    case And: return graph.buffer(words::all(graph, in));
    case Nand: return graph.negation(words::all(graph, in));
    case Or: return graph.buffer(words::any(graph, in));
    case Nor: return graph.negation(words::any(graph, in));
    case Xor: return graph.buffer(words::parity(graph, in));
    case Xnor: return graph.negation(words::parity(graph, in));
    case Buf: return graph.buffer(in[0]);
    case Not: return graph.negation(in[0]);
    case Bufif0:
    case Bufif1:
    case Notif0:
    case Notif1: {
        const Bit data = primitive == Bufif0 || primitive == Bufif1 ? graph.buffer(in[0]) : graph.negation(in[0]);
        return pass(data, primitive == Bufif1 || primitive == Notif1 ? in[1] : graph.negation(in[1]));
    }
    case Nmos: return pass(in[0], in[1]);
    case Pmos: return pass(in[0], graph.negation(in[1]));
    case Cmos: return pass(in[0], graph.disjunction(in[1], graph.negation(in[2])));
    case Rnmos: return resist(Nmos);
    case Rpmos: return resist(Pmos);
    default: return resist(Cmos);
    }
}

} // namespace

Strength Strength::of(const Node* syntax) {
    using enum TokenKind;
    Strength strength;
    if (syntax == nullptr) return strength;
    for (const Node& word : syntax->children()) {
        if (word.is(Pull0) || word.is(Weak0)) strength.low = levels::l;
        if (word.is(Pull1) || word.is(Weak1)) strength.high = levels::h;
        if (word.is(Highz0)) strength.low = levels::z;
        if (word.is(Highz1)) strength.high = levels::z;
    }
    return strength;
}

Bit Strength::apply(Graph& graph, Bit value) const {
    if (*this == Strength{}) return value;
    return graph.apply(levels::strengthen, value, Bit::constant(low), Bit::constant(high));
}

Terminals terminalsOf(TokenKind primitive) {
    using enum TokenKind;
    switch (primitive) {
    case And:
    case Nand:
    case Or:
    case Nor:
    case Xor:
    case Xnor: return {2, true};
    case Buf:
    case Not: return {2, true, true};
    case Pullup:
    case Pulldown: return {1, true};
    case Tran: return {2};
    case Cmos:
    case Rcmos: return {4};
    default: return {3};
    }
}

rt::CellId Primitives::cell(TokenKind primitive, std::size_t inputCount, Strength strength, Delays delays) {
    const auto [known, isNew] = known_.try_emplace({primitive, inputCount, strength, delays.vary});
    if (!isNew) return known->second;
    Graph graph;
    Cone cone;
    for (std::uint32_t input = 0; input < inputCount; ++input) cone.leaves.push_back(Bit::net(input));
    const Bit root = strength.apply(graph, functionOf(graph, primitive, cone.leaves));
    for (std::uint32_t term = 0; term < graph.size(); ++term) cone.terms.push_back(Bit::term(term));
    return known->second = cells_.combinational(graph, std::move(cone), root, delays);
}

} // namespace vsim::elaborate::verilog
