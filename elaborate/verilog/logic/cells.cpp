#include "elaborate/verilog/logic/cells.h"

#include <algorithm>

namespace vsim::elaborate::verilog {

std::uint8_t Delays::of(Level level) const {
    return vary ? levels::quad(level) : 0;
}

// IEEE 1364-2005, 7.14.
Delays Cells::delays(std::span<const std::uint64_t> times) {
    using rt::Delay;
    const auto [shortest, longest] = std::ranges::minmax(times);
    if (shortest == longest) return {builder_.intern(rt::Timing{Delay::inertial(shortest)})};
    const std::uint64_t turnOff = times.size() == 3 ? times[2] : shortest;
    return {builder_.intern(rt::Timing{Delay::inertial(shortest), Delay::inertial(times[1]), Delay::inertial(times[0]),
                                       Delay::inertial(turnOff)}),
            true};
}

rt::TableId Cells::tableOf(const Graph::Term& term) {
    std::array<Bit, 3> pattern = term.operands;
    std::uint32_t entries = 1;
    for (Bit& operand : pattern) {
        if (operand.isConstant()) continue;
        operand = Bit::net(0);
        entries *= rt::levelCount;
    }
    const auto [known, isNew] = tables_[term.function].try_emplace(pattern);
    if (!isNew) return known->second;

    rt::Table table;
    for (std::uint32_t entry = 0; entry < entries; ++entry) {
        std::array<Level, 3> in{};
        for (std::uint32_t index = 0, rest = entry; index < in.size(); ++index) {
            in[index] = pattern[index].isConstant() ? pattern[index].level() : rest % rt::levelCount;
            if (!pattern[index].isConstant()) rest /= rt::levelCount;
        }
        table.push_back(term.function(in[0], in[1], in[2]));
    }
    return known->second = builder_.intern(table);
}

rt::TableId Cells::tableOf(Operator function, std::uint32_t arity) {
    Graph::Term term{function};
    std::fill_n(term.operands.begin(), arity, Bit::net(0));
    return tableOf(term);
}

rt::Cell Cells::cellOf(const Graph& graph, Cone cone, std::span<const Bit> roots, std::vector<rt::Operand>& operands) {
    rt::Cell cell{.inputCount = static_cast<std::uint32_t>(cone.leaves.size())};
    std::vector<std::pair<Bit, rt::Operand>> places;
    std::ranges::sort(cone.terms);
    for (const Bits* bits : {&cone.leaves, &cone.terms})
        for (const Bit bit : *bits) places.emplace_back(bit, places.size());
    std::ranges::sort(places);
    const auto placeOf = [&](Bit bit) { return std::ranges::lower_bound(places, std::pair(bit, 0U))->second; };

    for (const Bit term : cone.terms) {
        rt::Node& node = cell.nodes.emplace_back(rt::Node{tableOf(graph[term])});
        for (const Bit operand : graph[term].operands)
            if (!operand.isConstant()) node.operands.push_back(placeOf(operand));
    }
    operands.resize(roots.size());
    std::ranges::transform(roots, operands.begin(), placeOf);
    return cell;
}

rt::CellId Cells::combinational(const Graph& graph, Cone cone, Bit root, Delays delays) {
    std::vector<rt::Operand> operands;
    rt::Cell cell = cellOf(graph, std::move(cone), {&root, 1}, operands);
    cell.result = operands.front();
    for (Level level = 0; level < rt::levelCount; ++level) cell.delayOf[level] = delays.of(level);
    return builder_.intern(cell);
}

rt::CellId Cells::unary(Operator function, Delays delays) {
    Graph graph;
    const Bit root = graph.apply(function, Bit::net(0));
    return combinational(graph, {{root}, {Bit::net(0)}}, root, delays);
}

} // namespace vsim::elaborate::verilog
