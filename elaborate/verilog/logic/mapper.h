// Cuts a module's Graph into gates. Those that only compute have at most four inputs, so that they run as one lookup.
#pragma once

#include "elaborate/verilog/logic/body.h"

namespace vsim::elaborate::verilog {

class Mapper {
public:
    Mapper(Graph& graph, Cells& cells, Body& body)
        : graph_(graph), cells_(cells), body_(body), instant_(cells.delay(0)) {}

    Delays instant() const { return instant_; }

    // Adds a driver of `target`. Only its last gate takes time. `feedback` has the terms that depend on any target of
    // the statement.
    void drive(std::uint32_t target, Bit value, Delays delays, rt::Place place, const Bits& feedback = {});

    // A net or a constant that has this value.
    Bit pin(Bit value, rt::Place place);
    // Adds a gate that reads any bits.
    void addGate(const Body::Gate& gate, Bits inputs);

    // The terms nearest to the roots, as far as the limits allow. `leaves` come first among the cone's, and stay
    // leaves.
    Cone cut(std::span<const Bit> roots, Bits leaves, std::size_t mostLeaves, std::size_t mostTerms) const;
    // Moves terms into a cone, however large it gets. They ascend, and include those between them and the cone.
    void enclose(Cone& cone, const Bits& terms) const;
    // The leaves that decide whether `target` keeps its value: those behind `deciders`, and behind the conditions of
    // `loop`, which are the terms that depend on it.
    std::vector<rt::Operand> guardsOf(const Cone& cone, Bits deciders, std::uint32_t target, const Bits& loop) const;

private:
    Bit netFor(Bit value);
    void addLogic(std::uint32_t target, Bit root, Delays delays, rt::Place place);
    void addLoop(std::uint32_t target, Bit root, const Bits& loop, rt::Place place);
    void addPending(rt::Place place);

    Graph& graph_;
    Cells& cells_;
    Body& body_;
    Delays instant_;
    // By term.
    std::unordered_map<std::uint32_t, std::uint32_t> nets_;
    // Terms that have a net but no gate yet.
    Bits pending_;
};

} // namespace vsim::elaborate::verilog
