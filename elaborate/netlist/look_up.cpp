#include "elaborate/netlist/look_up.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>
#include <numeric>

namespace vsim::elaborate {
namespace {

rt::Level chooseLevel(rt::Level select, rt::Level low, rt::Level high) {
    const rt::Level known = rt::logic::toX01(select);
    if (known == rt::logic::x) return low == high ? low : rt::logic::x;
    return known == rt::logic::one ? high : low;
}

// Puts the nine levels of each input in turn in the place of its two.
rt::Table tableOfRows(const frontend::Netlist::TruthTable& truth, std::uint32_t inputCount) {
    rt::Table table(std::size_t{1} << inputCount, rt::logic::zero);
    for (std::size_t row = 0; row < truth.size(); ++row)
        if (truth[row]) table[row] = rt::logic::one;
    std::size_t stride = 1;
    for (std::uint32_t input = 0; input < inputCount; ++input, stride *= rt::levelCount) {
        rt::Table wider;
        for (std::size_t block = 0; block < table.size(); block += 2 * stride)
            for (rt::Level level = 0; level < rt::levelCount; ++level)
                for (std::size_t entry = block; entry < block + stride; ++entry)
                    wider.push_back(chooseLevel(level, table[entry], table[entry + stride]));
        table = std::move(wider);
    }
    return table;
}

// A reduced, ordered decision diagram, with a node of the cell for each choice. No path meets an input twice, so it
// is no more pessimistic about X than one table would be.
class DecisionDiagram {
public:
    DecisionDiagram(rt::Builder& builder, std::uint32_t inputCount)
        : builder_(builder), cell_{.inputCount = inputCount} {}

    rt::Cell of(const frontend::Netlist::TruthTable& truth) && {
        std::vector<rt::Operand> layer;
        for (const bool value : truth) layer.push_back(value ? one : zero);
        for (rt::Operand input = 0; input < cell_.inputCount; ++input) {
            if (layer.size() % 2 != 0) layer.push_back(zero);
            for (std::size_t pair = 0; pair < layer.size(); pair += 2)
                layer[pair / 2] = choice(input, layer[pair], layer[pair + 1]);
            layer.resize(layer.size() / 2);
        }
        const rt::Operand root = layer.empty() ? zero : layer.front();
        cell_.result = isConstant(root) ? addNode(0, root, root) : root;
        return std::move(cell_);
    }

private:
    // In the place of an operand.
    static constexpr rt::Operand zero = ~rt::Operand{1};
    static constexpr rt::Operand one = ~rt::Operand{0};

    static bool isConstant(rt::Operand operand) { return operand >= zero; }

    rt::Operand choice(rt::Operand input, rt::Operand low, rt::Operand high) {
        if (low == high) return low;
        const auto [known, isNew] = choices_.try_emplace({input, low, high});
        if (isNew) known->second = addNode(input, low, high);
        return known->second;
    }

    rt::Operand addNode(rt::Operand input, rt::Operand low, rt::Operand high) {
        rt::Node node{.operands = {input}};
        for (const rt::Operand branch : {low, high})
            if (!isConstant(branch)) node.operands.push_back(branch);
        frontend::Netlist::TruthTable truth;
        for (std::uint32_t row = 0; row < 1U << node.operands.size(); ++row) {
            const bool isHigh = (row & 1) != 0;
            const rt::Operand branch = isHigh ? high : low;
            const std::size_t position = isHigh ? node.operands.size() - 1 : 1;
            truth.push_back(isConstant(branch) ? branch == one : (row >> position & 1) != 0);
        }
        const auto [known, isNew] = tables_.try_emplace(truth);
        if (isNew) known->second = builder_.intern(tableOfRows(truth, node.operands.size()));
        node.table = known->second;
        cell_.nodes.push_back(std::move(node));
        return cell_.inputCount + static_cast<rt::Operand>(cell_.nodes.size()) - 1;
    }

    rt::Builder& builder_;
    rt::Cell cell_;
    std::map<std::array<rt::Operand, 3>, rt::Operand> choices_;
    std::map<frontend::Netlist::TruthTable, rt::TableId> tables_;
};

} // namespace

rt::CellId lookUpCell(rt::Builder& builder, const frontend::Netlist::TruthTable& truth, std::uint32_t inputCount) {
    if (inputCount > rt::maxArity) return builder.intern(DecisionDiagram(builder, inputCount).of(truth));
    rt::Node node{builder.intern(tableOfRows(truth, inputCount)), std::vector<rt::Operand>(inputCount)};
    std::iota(node.operands.begin(), node.operands.end(), 0);
    return builder.intern(rt::Cell{.inputCount = inputCount, .nodes = {std::move(node)}, .result = inputCount});
}

} // namespace vsim::elaborate
