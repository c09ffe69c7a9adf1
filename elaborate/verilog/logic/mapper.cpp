#include "elaborate/verilog/logic/mapper.h"

#include <algorithm>

namespace vsim::elaborate::verilog {

Cone Mapper::cut(std::span<const Bit> roots, Bits leaves, std::size_t mostLeaves, std::size_t mostTerms) const {
    std::size_t next = leaves.size();
    Cone cone{.leaves = std::move(leaves)};
    const auto add = [&](Bit bit) {
        if (std::ranges::count(cone.leaves, bit) + std::ranges::count(cone.terms, bit) == 0) cone.leaves.push_back(bit);
    };
    std::ranges::for_each(roots, add);
    while (next < cone.leaves.size() && cone.terms.size() < mostTerms) {
        const Bit leaf = cone.leaves[next];
        const std::size_t before = cone.leaves.size();
        if (leaf.isTerm()) {
            for (const Bit operand : graph_[leaf].operands)
                if (!operand.isConstant()) add(operand);
        }
        if (leaf.isTerm() && cone.leaves.size() - 1 <= mostLeaves) {
            cone.terms.push_back(leaf);
            cone.leaves.erase(cone.leaves.begin() + static_cast<std::ptrdiff_t>(next));
        } else {
            cone.leaves.resize(before);
            ++next;
        }
    }
    return cone;
}

// An inner net starts at level 0, which operators read as x and a latch as no assignment.
Bit Mapper::netFor(Bit value) {
    if (!value.isTerm()) return value;
    const auto [known, isNew] = nets_.try_emplace(value.index());
    if (isNew) {
        known->second = body_.addNets(1, {.initial = Level{0}});
        pending_.push_back(value);
    }
    return Bit::net(known->second);
}

void Mapper::addLogic(std::uint32_t target, Bit root, Delays delays, rt::Place place) {
    constexpr std::size_t mostTerms = 12;
    Cone cone = cut({&root, 1}, {}, rt::maxArity, mostTerms);
    Bits inputs = cone.leaves;
    for (Bit& input : inputs) input = netFor(input);
    const rt::CellId cell = cells_.combinational(graph_, std::move(cone), root, delays);
    body_.addGate({.cell = cell, .delays = delays, .output = target, .place = place}, inputs);
}

void Mapper::addPending(rt::Place place) {
    while (!pending_.empty()) {
        const Bit term = pending_.back();
        pending_.pop_back();
        addLogic(nets_.at(term.index()), term, instant_, place);
    }
}

void Mapper::drive(std::uint32_t target, Bit value, Delays delays, rt::Place place) {
    if (!value.isTerm() && delays.timing == instant_.timing) return body_.copies.push_back({target, value, place});
    addLogic(target, value.isConstant() ? value : graph_.copy(value), delays, place);
    addPending(place);
}

Bit Mapper::pin(Bit value, rt::Place place) {
    const Bit net = netFor(value);
    addPending(place);
    return net;
}

void Mapper::addGate(const Body::Gate& gate, Bits inputs) {
    for (Bit& input : inputs) input = pin(input, gate.place);
    body_.addGate(gate, inputs);
}

} // namespace vsim::elaborate::verilog
