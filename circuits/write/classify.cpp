#include "circuits/write/classify.h"

#include "circuits/write/decision_table.h"
#include "circuits/write/machines.h"

#include <algorithm>
#include <numeric>

namespace vsim::circuits {
namespace {

// The result of a cell that is no machine, case by case. Gives nothing if the language cannot tell the cases apart.
std::optional<Rules> rulesByCase(const CellLogic& logic, CellLogic::Reach reach, bool onlyKnown) {
    constexpr std::size_t maxCombinations = 1 << 16;
    const rt::Cell& cell = logic.cell();
    const std::optional<Survey> survey =
        logic.survey(std::array{rt::Machine::Digit{cell.result}}, reach, maxCombinations);
    if (!survey) return std::nullopt;

    std::vector<DecisionTable::Column> columns;
    for (const Survey::Variable& variable : survey->variables) {
        DecisionTable::Column& column = columns.emplace_back(DecisionTable::Column{variable.operand});
        const bool sifts = onlyKnown && std::ranges::any_of(variable.samples, &Sample::isKnown);
        for (const Sample& sample : variable.samples)
            if (!sifts || sample.isKnown()) column.add(sample.shown);
    }
    if (!DecisionTable::canHold(columns)) return std::nullopt;
    DecisionTable table(columns);
    std::vector<rt::Level> values;
    for (std::size_t combination = 0; combination < survey->outcomes.size(); ++combination) {
        values.clear();
        for (const Survey::Variable& variable : survey->variables) values.push_back(variable.in(combination).shown);
        const auto isAmong = [](rt::Level value, const DecisionTable::Column& column) {
            return std::ranges::count(column.values, value) > 0;
        };
        if (!std::equal(values.begin(), values.end(), columns.begin(), isAmong)) continue;
        const auto level = static_cast<rt::Level>(survey->outcomes[combination]);
        if (!table.record(values, {logic.shown(level, logic.use().output), false, cell.delayOf[level]}))
            return std::nullopt;
    }
    return table.rules(logic);
}

Rules oneFormula(const CellLogic& logic, Formula formula) {
    Rule rule{.formula = std::move(formula)};
    for (std::size_t index = 0; index < timedValues.size(); ++index) {
        const bool isBinary = logic.use().output == Coding::Binary;
        rule.delayOf[index] = logic.cell().delayOf[isBinary ? index % 2 : timedValues[index]];
    }
    // A value that a formula does not make has no say in whether the gate has one delay.
    if (!rule.formula.terms.empty())
        rule.delayOf[timedIndexOf(rt::logic::z)] = rule.delayOf[timedIndexOf(rt::logic::x)];
    return {std::move(rule)};
}

// A formula is plainest. Rules can say more, but many of them are not worth what they add about unknown inputs.
std::optional<Rules> rulesOfResult(const CellLogic& logic, std::string_view& caveat) {
    using enum CellLogic::Reach;
    constexpr std::size_t mostRules = 256;
    std::optional<Formula> formula = logic.booleanResult();
    if (formula && logic.isResultExact()) return oneFormula(logic, std::move(*formula));
    if (logic.language() != Language::Bench) {
        std::optional<Rules> rules = rulesByCase(logic, ExactOperands, false);
        if (rules && (!formula || rules->size() <= mostRules)) return rules;
    }
    caveat = differsOnUnknowns;
    if (formula) return oneFormula(logic, std::move(*formula));
    std::optional<Rules> rules = rulesByCase(logic, ExactOperands, true);
    return rules ? rules : rulesByCase(logic, Operands, true);
}

std::vector<Edge> edgesOfFlipFlop(const CellLogic& logic) {
    const rt::Cell& cell = logic.cell();
    const bool isBinary = logic.use().inputs.front().coding == Coding::Binary;
    std::vector<Edge> edges;
    for (const bool rises : {true, false}) {
        const rt::Level low = isBinary ? 0 : rt::logic::zero;
        const rt::Level from = rises ? low : low + 1;
        const rt::Level to = rises ? low + 1 : low;
        if (cell.isEdge(from, to))
            edges.push_back(
                {0, rises, !isBinary && cell.isEdge(rt::logic::x, to), !isBinary && cell.isEdge(from, rt::logic::x)});
    }
    return edges;
}

std::optional<Translation> translateLogic(const CellLogic& logic) {
    Translation translation;
    std::optional<Rules> rules = rulesOfResult(logic, translation.caveat);
    if (!rules) return std::nullopt;
    Behaviour& driver = translation.drivers.emplace_back(Behaviour{.output = logic.output()});
    if (logic.cell().kind == rt::Cell::Kind::Combinational) {
        driver.rules = std::move(*rules);
        driver.wakes.resize(logic.cell().inputCount);
        std::iota(driver.wakes.begin(), driver.wakes.end(), 0);
        return translation;
    }
    driver.edges = edgesOfFlipFlop(logic);
    if (driver.edges.empty()) return std::nullopt;
    driver.clocked = std::move(*rules);
    driver.stores = true;
    driver.wakes = {0};
    return translation;
}

// An expression spells a term out for each of its readers, which can double its length again and again. Where it
// does, each term gets a driver of its own.
class TermSharer {
public:
    explicit TermSharer(rt::Operand firstFree) : free_(firstFree) {}

    std::vector<Behaviour> run(std::vector<Behaviour> drivers) && {
        for (Behaviour& driver : drivers) {
            for (Rules* const rules : {&driver.rules, &driver.clocked}) {
                for (Rule& rule : *rules) {
                    share(rule.formula);
                    for (Test& test : rule.tests) share(test.formula);
                }
            }
        }
        drivers.insert(drivers.end(), added_.begin(), added_.end());
        return drivers;
    }

private:
    static bool isRepetitive(const Formula& formula) {
        std::vector<double> lengths(formula.inputCount, 1);
        double pins = 0;
        for (const Formula::Term& term : formula.terms) {
            double length = 0;
            for (const rt::Operand operand : term.operands) length += lengths[operand];
            lengths.push_back(length);
            pins += static_cast<double>(term.operands.size());
        }
        return !formula.terms.empty() && lengths[formula.result] > 200 + 4 * pins;
    }

    void share(Formula& formula) {
        if (!isRepetitive(formula)) return;
        const rt::Operand shift = free_ - formula.inputCount;
        free_ += formula.terms.size();
        for (std::uint32_t index = 0; index < formula.terms.size(); ++index) {
            Formula::Term term = formula.terms[index];
            for (rt::Operand& operand : term.operands) operand += operand < formula.inputCount ? 0 : shift;
            const Formula single{free_, {std::move(term)}, free_};
            added_.push_back({.output = formula.inputCount + index + shift,
                              .rules = {{.formula = single}},
                              .wakes = single.terms.front().operands});
        }
        formula = {.inputCount = free_, .result = formula.result + shift};
    }

    rt::Operand free_;
    std::vector<Behaviour> added_;
};

} // namespace

Translation classify(const rt::Design& design, const CellUse& use, Language language, rt::Place place) {
    const CellLogic logic(design, use, language);
    const bool isMachine = logic.cell().kind == rt::Cell::Kind::Machine;
    std::optional<Translation> translation = isMachine ? translateMachine(logic) : translateLogic(logic);
    if (!translation)
        throw NotSupported(place,
                           "writing a process with this many cases, or one that tells weak levels from strong ones");
    if (language != Language::Bench)
        translation->drivers =
            TermSharer(logic.output() + 1 + CellLogic::maxStateBits).run(std::move(translation->drivers));
    return std::move(*translation);
}

} // namespace vsim::circuits
