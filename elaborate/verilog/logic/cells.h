// Makes the cells and timings of a Design from parts of a Graph.
// The terms that one gate works out, and the bits that it reads to do so.
#pragma once

#include "elaborate/verilog/logic/graph.h"
#include "vhdl-rt/design/builder.h"

#include <map>
#include <unordered_map>

namespace vsim::elaborate::verilog {

struct Cone {
    Bits terms;
    Bits leaves;
};

// A gate's delays, and whether they depend on the value that it assigns.
struct Delays {
    rt::TimingId timing{};
    bool vary = false;

    // Indexes the timing.
    std::uint8_t of(Level level) const;
};

class Cells {
public:
    explicit Cells(rt::Builder& builder) : builder_(builder) {}

    // The delays of a rise, a fall and a turn-off, in femtoseconds. The later ones may be missing.
    Delays delays(std::span<const std::uint64_t> times);
    Delays delay(std::uint64_t time) { return delays({&time, 1}); }

    // A cell with the leaves as its inputs and the terms as its nodes. `operands` gets the place of each root.
    rt::Cell cellOf(const Graph& graph, Cone cone, std::span<const Bit> roots, std::vector<rt::Operand>& operands);
    rt::CellId combinational(const Graph& graph, Cone cone, Bit root, Delays delays);
    rt::CellId unary(Operator function, Delays delays);

    // Over the operands that are not constant.
    rt::TableId tableOf(const Graph::Term& term);
    rt::TableId tableOf(Operator function, std::uint32_t arity);

    // The inputs that decide whether a cell with state keeps it: enables, sets and resets, but no clocks and no data.
    void setGuards(rt::CellId cell, std::vector<rt::Operand> inputs) { guards_[cell] = std::move(inputs); }
    const std::vector<rt::Operand>& guardsOf(rt::CellId cell) const { return guards_.at(cell); }

private:
    rt::Builder& builder_;
    std::map<rt::CellId, std::vector<rt::Operand>> guards_;
    std::unordered_map<Operator, std::map<std::array<Bit, 3>, rt::TableId>> tables_;
};

} // namespace vsim::elaborate::verilog
