#include "circuits/write/decision_table.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace vsim::circuits {
namespace {

// The actions, from the most welcome: to hold, to assign each level, and to pass on each column in each of three ways.
constexpr unsigned holdAction = 0;
constexpr unsigned firstConstant = 1;
constexpr unsigned firstCopy = firstConstant + rt::levelCount;
constexpr unsigned maxColumns = 18;
constexpr std::uint64_t anyAction = ~std::uint64_t{0};

enum class Passing : std::uint8_t { Copy, Buffer, Invert };

constexpr std::uint64_t actionBit(std::size_t action) {
    return std::uint64_t{1} << action;
}

constexpr std::uint64_t actionBit(Passing passing, std::size_t column) {
    return actionBit(firstCopy + std::size_t{rt::indexOf(passing)} * maxColumns + column);
}

// Tests an input itself in place of its buffer or inverter, where no weak level tells them apart.
Test plainTest(const CellLogic& logic, rt::Operand operand, rt::Level value) {
    Test test{logic.formulaOf(operand), value};
    const std::vector<Formula::Term>& terms = test.formula.terms;
    if (terms.size() != 1 || terms.front().operands.size() != 1 || rt::logic::toX01(value) == rt::logic::x) return test;
    const rt::Operand input = terms.front().operands.front();
    if ((logic.use().inputs[input].levels & setOf({rt::logic::l, rt::logic::h})) != 0) return test;
    return {logic.formulaOf(input), rt::inverts(terms.front().function) ? rt::logic::notOf(value) : value};
}

} // namespace

struct DecisionTable::Decision {
    // A column, and the index of one of its values.
    std::vector<std::pair<std::size_t, std::size_t>> tests;
    unsigned action = holdAction;
};

// The cases that remain once some columns are decided or found not to matter.
struct DecisionTable::Part {
    // By column: its number of values, or 1 if it is gone.
    std::vector<std::size_t> sizes;
    std::vector<Actions> actions;

    [[nodiscard]] Actions common() const {
        return std::reduce(actions.begin(), actions.end(), anyAction, std::bit_and{});
    }

    [[nodiscard]] std::vector<Part> split(std::size_t column) const {
        std::vector<Part> parts(sizes[column], Part{sizes});
        std::size_t stride = 1;
        for (std::size_t before = 0; before < column; ++before) stride *= sizes[before];
        for (std::size_t entry = 0; entry < actions.size(); ++entry)
            parts[entry / stride % parts.size()].actions.push_back(actions[entry]);
        for (Part& part : parts) part.sizes[column] = 1;
        return parts;
    }

    // Takes in the cases of another, if the same rules can serve both.
    bool absorb(const Part& other) {
        if (!std::ranges::equal(actions, other.actions, [](Actions a, Actions b) { return (a & b) != 0; }))
            return false;
        std::ranges::transform(actions, other.actions, actions.begin(), std::bit_and{});
        return true;
    }

    void dropIdleColumns() {
        for (std::size_t column = sizes.size(); column-- > 0;) {
            if (sizes[column] == 1) continue;
            std::vector<Part> parts = split(column);
            if (std::all_of(parts.begin() + 1, parts.end(),
                            [&](const Part& part) { return parts.front().absorb(part); }))
                *this = std::move(parts.front());
        }
    }

    // The column that leaves the fewest cases to tell apart.
    [[nodiscard]] std::size_t bestColumn() const {
        std::pair<std::size_t, std::size_t> best{~std::size_t{0}, 0};
        for (std::size_t column = 0; column < sizes.size(); ++column) {
            if (sizes[column] == 1) continue;
            std::size_t left = 0;
            for (Part& part : split(column)) {
                part.dropIdleColumns();
                left += part.actions.size();
            }
            best = std::min(best, {left, column});
        }
        return best.second;
    }

    // How well it suits the end of a list: that which only holds needs no rule there, and a larger one needs no test.
    [[nodiscard]] int claimToBeLast() const {
        const Actions shared = common();
        if (shared == 0) return 2;
        return (shared & actionBit(holdAction)) != 0 ? 3 : std::countr_zero(shared) >= int{firstCopy} ? 1 : 0;
    }
};

void DecisionTable::Column::add(rt::Level value) {
    if (std::ranges::count(values, value) == 0) values.push_back(value);
}

bool DecisionTable::canHold(std::span<const Column> columns) {
    constexpr std::size_t maxCases = 1 << 20;
    std::size_t cases = 1;
    for (const Column& column : columns) cases = std::min(cases * column.values.size(), maxCases + 1);
    return columns.size() <= maxColumns && cases <= maxCases;
}

DecisionTable::DecisionTable(std::vector<Column> columns) : columns_(std::move(columns)) {
    std::size_t cases = 1;
    for (const Column& column : columns_) strides_.push_back(std::exchange(cases, cases * column.values.size()));
    actions_.resize(cases, anyAction);
    assignments_.resize(cases);
}

bool DecisionTable::record(std::span<const rt::Level> values, Outcome outcome) {
    std::size_t entry = 0;
    Actions right = actionBit(firstConstant + outcome.value) | (outcome.holds ? actionBit(holdAction) : 0);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        const std::vector<rt::Level>& all = columns_[column].values;
        entry += strides_[column] * (std::ranges::find(all, values[column]) - all.begin());
        if (values[column] == outcome.value) right |= actionBit(Passing::Copy, column);
        if (rt::logic::toUX01(values[column]) == outcome.value) right |= actionBit(Passing::Buffer, column);
        if (rt::logic::notOf(values[column]) == outcome.value) right |= actionBit(Passing::Invert, column);
    }
    if (outcome.delay != rt::Machine::noAssignment) assignments_[entry] = outcome;
    actions_[entry] &= right;
    return actions_[entry] != 0;
}

std::vector<DecisionTable::Decision> DecisionTable::decisions() const {
    Part whole{.actions = actions_};
    for (const Column& column : columns_) whole.sizes.push_back(column.values.size());
    std::vector<Decision> decisions;
    decide(std::move(whole), {}, decisions);
    while (!decisions.empty() && decisions.back().action == holdAction) decisions.pop_back();
    return decisions;
}

// Each call decides a column, so it goes no deeper than there are columns. X takes the branch without a test, since
// that is where `if` sends it.
void DecisionTable::decide(Part part, Decision decision, std::vector<Decision>& decisions) const {
    if (const Actions shared = part.common(); shared != 0) {
        decision.action = std::countr_zero(shared);
        return decisions.push_back(std::move(decision));
    }
    part.dropIdleColumns();
    const std::size_t column = part.bestColumn();
    std::vector<Part> parts = part.split(column);
    const std::vector<rt::Level>& values = columns_[column].values;
    std::size_t last = std::ranges::find(values, rt::logic::x) - values.begin();
    if (last == values.size()) last = std::ranges::max_element(parts, {}, &Part::claimToBeLast) - parts.begin();
    for (std::size_t index = parts.size(); index-- > 0;) {
        if (index == last) continue;
        // What one action settles is not worth merging into something that takes more.
        const Actions alone = parts[index].common();
        if ((alone == 0 || (alone & parts[last].common()) != 0) && parts[last].absorb(parts[index])) continue;
        Decision narrower = decision;
        narrower.tests.emplace_back(column, index);
        decide(std::move(parts[index]), std::move(narrower), decisions);
    }
    decide(std::move(parts[last]), std::move(decision), decisions);
}

std::size_t DecisionTable::firstThatApplies(std::span<const Decision> decisions, std::size_t entry) const {
    const auto holds = [&](auto test) {
        return entry / strides_[test.first] % columns_[test.first].values.size() == test.second;
    };
    return std::ranges::find_if(decisions,
                                [&](const Decision& each) { return std::ranges::all_of(each.tests, holds); }) -
           decisions.begin();
}

Rule DecisionTable::ruleOf(const Decision& decision, const CellLogic& logic) const {
    Rule rule;
    for (const auto& [column, index] : decision.tests)
        rule.tests.push_back(plainTest(logic, columns_[column].operand, columns_[column].values[index]));
    if (decision.action == holdAction) {
        rule.action = Rule::Action::Hold;
    } else if (decision.action < firstCopy) {
        rule.action = Rule::Action::Constant;
        rule.constant = static_cast<rt::Level>(decision.action - firstConstant);
    } else {
        Formula& formula = rule.formula = logic.formulaOf(columns_[(decision.action - firstCopy) % maxColumns].operand);
        if (const auto passing = static_cast<Passing>((decision.action - firstCopy) / maxColumns);
            passing != Passing::Copy)
            formula.result = formula.add(passing == Passing::Buffer ? rt::GateFunction::Buffer : rt::GateFunction::Not,
                                         {formula.result});
        formula.simplify();
    }
    return rule;
}

// A value that a rule never gives takes the delay of one that it does.
Rules DecisionTable::rulesOf(std::span<const Decision> decisions, const CellLogic& logic) const {
    Rules rules;
    for (const Decision& decision : decisions) rules.push_back(ruleOf(decision, logic));
    for (Rule& rule : rules) rule.delayOf.fill(rt::Machine::noAssignment);
    for (std::size_t entry = 0; entry < assignments_.size(); ++entry) {
        const Outcome& outcome = assignments_[entry];
        if (outcome.delay == rt::Machine::noAssignment) continue;
        if (const std::size_t index = firstThatApplies(decisions, entry); index < rules.size())
            rules[index].delayOf[timedIndexOf(outcome.value)] = outcome.delay;
    }
    for (Rule& rule : rules) {
        const std::uint8_t least = std::ranges::min(rule.delayOf);
        std::ranges::replace(rule.delayOf, rt::Machine::noAssignment, least == rt::Machine::noAssignment ? 0 : least);
    }
    return rules;
}

Rules DecisionTable::rules(const CellLogic& logic) const {
    return rulesOf(decisions(), logic);
}

std::optional<Rules> DecisionTable::rulesBefore(DecisionTable& clocked, const CellLogic& logic) {
    for (std::size_t entry = 0; entry < actions_.size(); ++entry) {
        actions_[entry] &= clocked.actions_[entry] | actionBit(holdAction);
        if (actions_[entry] == 0) return std::nullopt;
    }
    const std::vector<Decision> made = decisions();
    for (std::size_t entry = 0; entry < actions_.size(); ++entry) {
        const std::size_t index = firstThatApplies(made, entry);
        if (index == made.size() || made[index].action == holdAction) continue;
        clocked.actions_[entry] = anyAction;
        clocked.assignments_[entry] = {};
    }
    return rulesOf(made, logic);
}

} // namespace vsim::circuits
