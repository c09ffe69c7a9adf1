#include "circuits/write/cell_logic.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>
#include <bit>
#include <ranges>
#include <utility>

namespace vsim::circuits {
namespace {

std::vector<rt::Level> booleanLevels(Coding coding) {
    if (coding == Coding::Binary) return {0, 1};
    return {rt::logic::zero, rt::logic::one};
}

// The levels in the order of their codes, filled up to a power of two. Those of a bit keep their meaning.
std::vector<rt::Level> codeBookOf(std::span<const rt::Level> rows) {
    LevelSet set = 0;
    for (const rt::Level level : rows) set |= setOf({level});
    if ((set & ~setOf({0, 1})) == 0) return booleanLevels(Coding::Binary);
    if ((set & ~setOf({rt::logic::zero, rt::logic::one})) == 0) return booleanLevels(Coding::StdLogic);
    std::vector<rt::Level> levels = levelsIn(set);
    levels.resize(std::bit_ceil(std::max<std::size_t>(levels.size(), 2)), rt::Level{levels.front()});
    return levels;
}

} // namespace

bool Sample::isKnown() const {
    return rt::logic::toX01Z(shown) != rt::logic::x;
}

CellLogic::CellLogic(const rt::Design& design, const CellUse& use, Language language)
    : design_(design), use_(use), cell_(design.cells[indexOf(use.cell)]), language_(language),
      formula_{.inputCount = output() + 1 + maxStateBits}, levels_(cell_.inputCount + cell_.nodes.size()) {
    for (rt::Operand input = 0; input < cell_.inputCount; ++input) {
        const Coding coding = use.inputs[input].coding;
        LevelSet levels = use.inputs[input].levels;
        // Only VHDL has U, so elsewhere what the cell makes of X counts.
        if (language != Language::Vhdl && coding == Coding::StdLogic && (levels & setOf({rt::logic::x})) != 0)
            levels &= ~setOf({rt::logic::u});
        Wire& wire = wires_.emplace_back(
            Wire{{input}, booleanLevels(coding), {}, cell_.isSensitive(input) || use.inputs[input].echoOf});
        for (const rt::Level level : levelsIn(levels)) wire.samples.push_back({level, shown(level, coding)});
    }
    for (const rt::Node& node : cell_.nodes) wires_.push_back(wireOf(node));
}

rt::Level CellLogic::shown(rt::Level level, Coding coding) const {
    const rt::Level value = asStdLogic(level, coding);
    return language_ == Language::Vhdl ? value : rt::logic::toX01Z(value);
}

Formula CellLogic::formulaOf(rt::Operand operand) const {
    if (operand < formula_.inputCount) return {.inputCount = formula_.inputCount, .result = operand};
    Formula formula = formula_;
    formula.result = operand;
    formula.simplify();
    return formula;
}

std::optional<Formula> CellLogic::booleanResult() const {
    const Wire& result = wires_[cell_.result];
    if (result.levels != booleanLevels(use_.output)) return std::nullopt;
    return formulaOf(result.bits.front());
}

bool CellLogic::isResultExact() const {
    const Wire& result = wires_[cell_.result];
    return result.levels == booleanLevels(use_.output) && !result.samples.empty() &&
           std::ranges::all_of(result.samples,
                               [&](Sample each) { return shown(each.level, use_.output) == each.shown; });
}

rt::Level CellLogic::lookUp(const rt::Node& node, std::span<const rt::Level> levels) const {
    std::size_t entry = 0;
    for (const rt::Operand operand : node.operands | std::views::reverse)
        entry = entry * rt::levelCount + levels[operand];
    return design_.tables[indexOf(node.table)][entry];
}

CellLogic::Wire CellLogic::wireOf(const rt::Node& node) {
    const std::vector<rt::Level> rows = rowsOf(node);
    Wire wire{.levels = codeBookOf(rows)};
    std::vector<rt::Operand> operands;
    for (const rt::Operand operand : node.operands) {
        operands.insert(operands.end(), wires_[operand].bits.begin(), wires_[operand].bits.end());
        wire.wakes = wire.wakes || wires_[operand].wakes;
    }
    const std::size_t firstTerm = formula_.terms.size();
    for (std::size_t weight = 1; weight < wire.levels.size(); weight *= 2) {
        std::vector<bool> truth;
        truth.reserve(rows.size());
        for (const rt::Level level : rows)
            truth.push_back(((std::ranges::find(wire.levels, level) - wire.levels.begin()) & weight) != 0);
        const rt::Operand bit = formula_.addWideFunction(truth, operands);
        wire.bits.push_back(needsBuffer(node, bit) ? formula_.add(rt::GateFunction::Buffer, {bit}) : bit);
    }
    if (wire.bits.size() == 1) wire.samples = samplesOf(node, wire, firstTerm);
    return wire;
}

// The node's level for each number that the bits of its operands make.
std::vector<rt::Level> CellLogic::rowsOf(const rt::Node& node) const {
    std::vector<std::size_t> entries{0};
    std::size_t stride = 1;
    for (const rt::Operand operand : node.operands) {
        const std::vector<std::size_t> lower = std::exchange(entries, {});
        for (const rt::Level level : wires_[operand].levels)
            for (const std::size_t entry : lower) entries.push_back(entry + stride * level);
        stride *= rt::levelCount;
    }
    std::vector<rt::Level> rows;
    rows.reserve(entries.size());
    for (const std::size_t entry : entries) rows.push_back(design_.tables[indexOf(node.table)][entry]);
    return rows;
}

// Whether a bit only repeats an operand of std_logic, of a node that does not pass Z.
bool CellLogic::needsBuffer(const rt::Node& node, rt::Operand bit) const {
    const auto isCopied = [&](rt::Operand operand) {
        return wires_[operand].bits.front() == bit && wires_[operand].levels == booleanLevels(Coding::StdLogic);
    };
    std::size_t entry = 0;
    for (const rt::Operand operand : node.operands | std::views::reverse)
        entry = entry * rt::levelCount + (isCopied(operand) ? rt::logic::z : wires_[operand].levels.front());
    return std::ranges::any_of(node.operands, isCopied) && design_.tables[indexOf(node.table)][entry] != rt::logic::z;
}

// Runs the node, and the terms that were added for it, on all that its operands can be.
std::vector<Sample> CellLogic::samplesOf(const rt::Node& node, const Wire& wire, std::size_t firstTerm) {
    std::size_t combinations = 1;
    for (const rt::Operand operand : node.operands) combinations *= wires_[operand].samples.size();
    values_.resize(formula_.inputCount + formula_.terms.size());
    const bool isStdLogic = wire.levels == booleanLevels(Coding::StdLogic);
    std::vector<Sample> samples;
    for (std::size_t combination = 0; combination < combinations; ++combination) {
        std::size_t rest = combination;
        for (const rt::Operand operand : node.operands) {
            const Wire& read = wires_[operand];
            levels_[operand] = read.samples[rest % read.samples.size()].level;
            values_[read.bits.front()] = read.samples[rest % read.samples.size()].shown;
            rest /= read.samples.size();
        }
        formula_.evaluate(values_, firstTerm);
        const Sample sample{lookUp(node, levels_), values_[wire.bits.front()]};
        const auto contradicts = [&](Sample other) {
            if (other.shown != sample.shown || other.level == sample.level) return false;
            return !isStdLogic || shown(other.level, Coding::StdLogic) != shown(sample.level, Coding::StdLogic);
        };
        if (std::ranges::any_of(samples, contradicts)) return {};
        if (std::ranges::count(samples, sample) == 0) samples.push_back(sample);
    }
    return samples;
}

std::optional<Survey> CellLogic::survey(std::span<const rt::Machine::Digit> digits, Reach reach,
                                        std::size_t limit) const {
    Survey survey;
    // The wire of each variable, those wires that are surveyed bit by bit, and the nodes that follow from them all.
    std::vector<rt::Operand> surveyed;
    std::vector<rt::Operand> coded;
    std::vector<rt::Operand> derived;
    std::vector<bool> needed(wires_.size());
    for (const rt::Machine::Digit& digit : digits) needed[digit.operand] = true;
    for (auto operand = static_cast<rt::Operand>(wires_.size()); operand-- > 0;) {
        if (!needed[operand]) continue;
        const Wire& wire = wires_[operand];
        const bool goesBack =
            (wire.samples.empty() && (reach == Reach::ExactOperands || reach == Reach::WakingInputs)) ||
            (wire.wakes && (reach == Reach::WakingInputs || reach == Reach::OnlyWakingInputs));
        if (operand >= cell_.inputCount && goesBack) {
            derived.push_back(operand);
            for (const rt::Operand read : cell_.nodes[operand - cell_.inputCount].operands) needed[read] = true;
        } else if (!wire.samples.empty()) {
            survey.variables.push_back({wire.bits.front(), wire.samples});
        } else {
            coded.push_back(operand);
            for (std::size_t bit = 0; bit < wire.bits.size(); ++bit)
                survey.variables.push_back(
                    {wire.bits[bit], {{0, rt::logic::zero}, {static_cast<rt::Level>(1U << bit), rt::logic::one}}});
        }
        surveyed.resize(survey.variables.size(), operand);
    }
    std::ranges::reverse(survey.variables);
    std::ranges::reverse(surveyed);
    survey.exact = coded.empty();

    std::size_t combinations = 1;
    for (Survey::Variable& variable : survey.variables) {
        variable.stride = std::exchange(combinations, combinations * variable.samples.size());
        if (combinations > limit) return std::nullopt;
    }
    std::vector<rt::Level> levels(wires_.size());
    for (std::size_t combination = 0; combination < combinations; ++combination) {
        for (const rt::Operand operand : surveyed) levels[operand] = 0;
        for (std::size_t index = 0; index < surveyed.size(); ++index)
            levels[surveyed[index]] += survey.variables[index].in(combination).level;
        for (const rt::Operand operand : coded) levels[operand] = wires_[operand].levels[levels[operand]];
        for (const rt::Operand operand : derived | std::views::reverse)
            levels[operand] = lookUp(cell_.nodes[operand - cell_.inputCount], levels);
        std::uint32_t& outcome = survey.outcomes.emplace_back();
        for (const auto [operand, radix] : digits | std::views::reverse)
            outcome = outcome * radix + std::min<rt::Level>(levels[operand], radix - 1);
    }
    return survey;
}

} // namespace vsim::circuits
