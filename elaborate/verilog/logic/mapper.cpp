#include "elaborate/verilog/logic/mapper.h"

#include <algorithm>
#include <set>

namespace vsim::elaborate::verilog {
namespace {

constexpr std::size_t mostTermsOfLogic = 12;

} // namespace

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

void Mapper::enclose(Cone& cone, const Bits& terms) const {
    if (terms.empty()) return;
    std::set<Bit> known(cone.terms.begin(), cone.terms.end());
    for (const Bit term : terms)
        if (known.insert(term).second) cone.terms.push_back(term);
    std::erase_if(cone.leaves, [&](Bit leaf) { return known.contains(leaf); });
    known.insert(cone.leaves.begin(), cone.leaves.end());
    for (const Bit term : terms)
        for (const Bit operand : graph_[term].operands)
            if (!operand.isConstant() && known.insert(operand).second) cone.leaves.push_back(operand);
}

std::vector<rt::Operand> Mapper::guardsOf(const Cone& cone, Bits deciders, std::uint32_t target,
                                          const Bits& loop) const {
    for (const Bit term : loop) {
        const auto& [function, operands] = graph_[term];
        const bool chooses = function == levels::select || function == levels::blend;
        for (const Bit operand : std::span(operands).first(chooses ? 1 : operands.size()))
            if (!std::ranges::binary_search(loop, operand)) deciders.push_back(operand);
    }
    std::set<Bit> reached(deciders.begin(), deciders.end());
    Bits terms = cone.terms;
    std::ranges::sort(terms, std::greater());
    for (const Bit term : terms)
        if (reached.contains(term)) reached.insert(graph_[term].operands.begin(), graph_[term].operands.end());
    reached.erase(Bit::net(target));
    std::vector<rt::Operand> guards;
    for (rt::Operand input = 0; input < cone.leaves.size(); ++input)
        if (reached.contains(cone.leaves[input])) guards.push_back(input);
    return guards;
}

Bit Mapper::netFor(Bit value) {
    if (!value.isTerm()) return value;
    const auto [known, isNew] = nets_.try_emplace(value.index());
    if (isNew) {
        known->second = body_.addNets(1, {.initial = Body::innerStart});
        pending_.push_back(value);
    }
    return Bit::net(known->second);
}

void Mapper::addLogic(std::uint32_t target, Bit root, Delays delays, rt::Place place) {
    Cone cone = cut({&root, 1}, {}, rt::maxArity, mostTermsOfLogic);
    Bits inputs = cone.leaves;
    for (Bit& input : inputs) input = netFor(input);
    const rt::CellId cell = cells_.combinational(graph_, std::move(cone), root, delays);
    body_.addGate({.cell = cell, .delays = delays, .output = target, .place = place}, inputs);
}

// The way from the output back to itself lies in one gate. A longer one could keep a pulse going round.
void Mapper::addLoop(std::uint32_t target, Bit root, const Bits& loop, rt::Place place) {
    Cone cone = cut({&root, 1}, {}, rt::maxArity, mostTermsOfLogic);
    enclose(cone, loop);
    const rt::CellId cell = cells_.combinational(graph_, cone, root, instant_);
    cells_.setGuards(cell, guardsOf(cone, {}, target, loop));
    addGate({.cell = cell, .delays = instant_, .output = target, .place = place, .role = Body::Role::Loop},
            cone.leaves);
}

void Mapper::addPending(rt::Place place) {
    while (!pending_.empty()) {
        const Bit term = pending_.back();
        pending_.pop_back();
        addLogic(nets_.at(term.index()), term, instant_, place);
    }
}

void Mapper::drive(std::uint32_t target, Bit value, Delays delays, rt::Place place, const Bits& feedback) {
    if (!value.isTerm() && delays.timing == instant_.timing) return body_.copies.push_back({target, value, place});
    if (!feedback.empty() && delays.timing == instant_.timing) {
        const Bits loop = graph_.dependents({&value, 1}, {Bit::net(target)}, &feedback);
        if (!loop.empty()) return addLoop(target, graph_.copy(value), loop, place);
    }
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
