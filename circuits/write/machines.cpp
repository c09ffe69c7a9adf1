#include "circuits/write/machines.h"

#include "circuits/write/decision_table.h"
#include "circuits/write/machine_walk.h"

#include <algorithm>
#include <set>

namespace vsim::circuits {
namespace {

using Step = MachineWalk::Step;

// A shape that the machine may have.
struct Guess {
    // What it keeps besides its output: nothing; what is left of its state once the inputs are quiet; or all its state.
    enum class Memory : std::uint8_t { None, Quiet, Whole };

    std::vector<Trigger> triggers;
    Memory memory = Memory::None;
    // By variable: whether it is taken never to be X.
    std::vector<bool> known;
};

// Fills a table for the output and for each bit of state, from every step of the machine. If no steps contradict each
// other the guess is right, and the tables give the drivers.
class GuessCheck {
public:
    GuessCheck(const CellLogic& logic, const MachineWalk& machine, const Guess& guess)
        : logic_(logic), machine_(machine), guess_(guess), variables_(machine.survey().variables),
          quiet_(machine.quietest(guess.triggers)), start_{0, logic.use().initial, quiet_} {
        if (guess.memory != Guess::Memory::Whole) start_ = machine.step(start_, quiet_).after();
    }

    std::optional<Translation> run() && {
        std::vector<DecisionTable::Column> columns = findColumns();
        if (!DecisionTable::canHold(columns)) return std::nullopt;
        idle_.assign(1 + stateBits_, DecisionTable(std::move(columns)));
        if (!guess_.triggers.empty()) {
            clocked_ = idle_;
            // It rests before its first edge, which no step shows if every edge changes it for good.
            record({start_, {.next = start_.state}});
        }
        if (!walk([&](const Step& step) { return record(step); })) return std::nullopt;

        Translation translation;
        for (std::uint32_t index = 0; index <= stateBits_; ++index) {
            std::optional<Behaviour> driver = driverAt(index);
            if (!driver) return std::nullopt;
            translation.drivers.push_back(std::move(*driver));
        }
        return translation;
    }

private:
    bool walk(const std::function<bool(const Step&)>& visit) const {
        return machine_.walk(start_, guess_.known, guess_.memory == Guess::Memory::Whole, visit);
    }

    [[nodiscard]] rt::Level shown(rt::Level held) const { return logic_.shown(held, logic_.use().output); }

    // Numbers what the machine remembers in the order that it is met.
    std::size_t codeOf(std::uint8_t state) {
        if (guess_.memory == Guess::Memory::None) return 0;
        const std::uint8_t kept =
            guess_.memory == Guess::Memory::Whole ? state : machine_.step({state, 0, quiet_}, quiet_).move.next;
        return codes_.try_emplace(kept, codes_.size()).first->second;
    }

    static rt::Level bitOf(std::size_t code, std::uint32_t bit) { return asStdLogic(code >> bit & 1, Coding::Binary); }

    // The variables, but for a lone clock; then the bits of state; then the output. That may lag behind the state, so
    // it is left out unless a clock gives it time.
    std::vector<DecisionTable::Column> findColumns() {
        std::vector<DecisionTable::Column> columns;
        for (std::size_t index = 0; index < variables_.size(); ++index) {
            if (guess_.triggers.size() == 1 && guess_.triggers.front().variable == index) continue;
            tested_.push_back(index);
            DecisionTable::Column& column = columns.emplace_back(DecisionTable::Column{variables_[index].operand});
            for (const std::size_t sample : machine_.samplesOf(index, guess_.known[index]))
                column.add(variables_[index].samples[sample].shown);
        }
        DecisionTable::Column output{logic_.output(), {shown(start_.held)}};
        codeOf(start_.state);
        walk([&](const Step& step) {
            codeOf(step.move.next);
            output.add(shown(step.after().held));
            return true;
        });
        while (std::size_t{1} << stateBits_ < codes_.size())
            columns.push_back({logic_.output() + ++stateBits_, {rt::logic::zero, rt::logic::one}});
        if (guess_.memory != Guess::Memory::Whole) columns.push_back(std::move(output));
        return columns;
    }

    bool record(const Step& step) {
        const std::size_t code = codeOf(step.state);
        const std::size_t nextCode = codeOf(step.move.next);
        values_.clear();
        for (const std::size_t index : tested_) values_.push_back(variables_[index].in(step.combination).shown);
        for (std::uint32_t bit = 0; bit < stateBits_; ++bit) values_.push_back(bitOf(code, bit));
        values_.push_back(shown(step.held));

        const bool isClocked = step.edge && std::ranges::count(guess_.triggers, *step.edge) > 0;
        std::vector<DecisionTable>& tables = isClocked ? clocked_ : idle_;
        const rt::Level value = shown(step.after().held);
        if (!tables.front().record(values_, {value, value == values_.back(), step.move.delay})) return false;
        for (std::uint32_t bit = 0; bit < stateBits_; ++bit) {
            const rt::Level next = bitOf(nextCode, bit);
            if (!tables[1 + bit].record(values_, {next, next == bitOf(code, bit)})) return false;
        }
        return true;
    }

    std::optional<Behaviour> driverAt(std::uint32_t index) {
        const rt::Cell& cell = logic_.cell();
        Behaviour driver{.output = logic_.output() + index, .stores = true};
        for (rt::Operand input = 0; input < cell.inputCount; ++input)
            if (cell.sensitive[input]) driver.wakes.push_back(input);
        if (guess_.triggers.empty()) {
            driver.rules = idle_[index].rules(logic_);
            driver.stores = stateBits_ > 0 || driver.wakes.size() < cell.inputCount || !isLogic(driver.rules);
            driver.runsAtStart = !driver.stores || !ignoresUnknownStart();
        } else {
            std::optional<Rules> rules = idle_[index].rulesBefore(clocked_[index], logic_);
            if (!rules) return std::nullopt;
            // Logic can pass for a flip-flop whose output stands in for the level of its supposed clock.
            const auto readsOutput = [&](const Rule& rule) { return rule.reads(logic_.output()); };
            if (cell.clocks.empty() && std::ranges::any_of(*rules, readsOutput)) return std::nullopt;
            driver.rules = std::move(*rules);
            driver.clocked = clocked_[index].rules(logic_);
            for (const Trigger& trigger : guess_.triggers) driver.edges.push_back(edgeOf(trigger));
        }
        if (driver.stores) driver.start = index == 0 ? shown(start_.held) : rt::logic::zero;
        return driver;
    }

    // Whether unknown inputs leave the output alone at the start, though not later.
    [[nodiscard]] bool ignoresUnknownStart() const {
        std::size_t unknown = quiet_;
        for (std::size_t index = 0; index < variables_.size(); ++index)
            unknown = machine_.with(unknown, index, rt::logic::x).value_or(unknown);
        const rt::Level initial = logic_.use().initial;
        return guess_.memory == Guess::Memory::None &&
               machine_.step({0, initial, unknown}, unknown).after().held == initial &&
               machine_.step(start_, unknown).after().held != initial;
    }

    // Whether they always assign, and never read the output.
    [[nodiscard]] bool isLogic(const Rules& rules) const {
        return !rules.empty() && rules.back().tests.empty() && std::ranges::none_of(rules, [&](const Rule& rule) {
            return rule.action == Rule::Action::Hold || rule.reads(logic_.output());
        });
    }

    // Takes the trigger through X, and sees whether either half makes an assignment where the whole edge makes one.
    [[nodiscard]] Edge edgeOf(const Trigger& trigger) const {
        const rt::Operand input = variables_[trigger.variable].operand;
        Edge edge{input, trigger.rises, false, false, std::ranges::count(logic_.cell().clocks, input) > 0};
        walk([&](const Step& step) {
            if (step.edge != trigger || !step.assigns() || step.move.value == step.held) return true;
            if (const auto unknown = machine_.with(step.combination, trigger.variable, rt::logic::x)) {
                const Step first = machine_.step(step, *unknown);
                const Step second = machine_.step(first.after(), step.combination);
                edge.toUnknown = first.assigns() && second.assigns() && second.move.value == step.move.value;
                edge.fromUnknown = second.assigns() && second.move.value == step.move.value;
            }
            return false;
        });
        return edge;
    }

    const CellLogic& logic_;
    const MachineWalk& machine_;
    const Guess& guess_;
    const std::vector<Survey::Variable>& variables_;
    std::size_t quiet_;
    MachineWalk::Situation start_;
    std::map<std::uint8_t, std::size_t> codes_;
    std::uint32_t stateBits_ = 0;
    // The variable of each of the first columns.
    std::vector<std::size_t> tested_;
    // For the output and then for each bit: what it does without an edge, and at one.
    std::vector<DecisionTable> idle_;
    std::vector<DecisionTable> clocked_;
    std::vector<rt::Level> values_;
};

// The edges on which the machine assigns.
std::vector<Trigger> assigningEdges(const CellLogic& logic, const MachineWalk& machine,
                                    const std::vector<bool>& known) {
    std::set<Trigger> edges;
    const std::size_t quiet = machine.quietest({});
    const auto start = machine.step({0, logic.use().initial, quiet}, quiet).after();
    machine.walk(start, known, false, [&](const Step& step) {
        if (step.edge && step.assigns() && step.move.value != step.held) edges.insert(*step.edge);
        return true;
    });
    return {edges.begin(), edges.end()};
}

// From the plainest. The last fits any small machine.
std::vector<Guess> guessesFor(const CellLogic& logic, const MachineWalk& machine) {
    using enum Guess::Memory;
    const std::vector<Survey::Variable>& variables = machine.survey().variables;
    const std::vector<bool> known(variables.size(), true);
    std::vector<Guess> guesses;
    for (const Guess::Memory memory : {None, Quiet}) {
        for (std::size_t index = 0; index < variables.size(); ++index)
            if (machine.wakes(index) && std::ranges::count(logic.cell().clocks, variables[index].operand) > 0)
                for (const bool rises : {true, false}) guesses.push_back({{{index, rises}}, memory, known});
        if (memory == None && !logic.cell().clocks.empty())
            guesses.push_back({assigningEdges(logic, machine, known), None, known});
    }
    // An edge on which only a constant is stored is no clock.
    if (machine.stateCount() > 1 && logic.cell().clocks.empty()) {
        const std::vector<Trigger> edges = assigningEdges(logic, machine, known);
        if (!edges.empty() && std::ranges::adjacent_find(edges, {}, &Trigger::variable) == edges.end())
            guesses.push_back({edges, None, known});
    }
    guesses.push_back({{}, None, known});
    if (machine.isSmall()) guesses.push_back({{}, Whole, known});
    return guesses;
}

bool isTested(const Translation& translation, const Formula& formula) {
    for (const Behaviour& driver : translation.drivers)
        for (const Rule& rule : driver.rules)
            if (std::ranges::count(rule.tests, formula, &Test::formula) > 0) return true;
    return false;
}

// Tries a guess that is right on 0 and 1 with unknown inputs too. Triggers are left known, and so are a flip-flop's
// asynchronous controls if need be, as it always is in Verilog.
std::optional<Translation> withUnknowns(const CellLogic& logic, const MachineWalk& machine, Guess guess,
                                        const Translation& plain) {
    guess.known.assign(guess.known.size(), false);
    for (const Trigger& trigger : guess.triggers) guess.known[trigger.variable] = true;
    if (guess.triggers.empty() || logic.language() == Language::Vhdl) {
        std::optional<Translation> exact = GuessCheck(logic, machine, guess).run();
        // Verilog cannot keep a start value from a control that is X at the start, unless X never counts.
        const bool losesStart = exact && logic.language() != Language::Vhdl && !exact->drivers.front().runsAtStart;
        if (!losesStart && (exact || guess.triggers.empty())) return exact;
    }
    for (std::size_t index = 0; index < guess.known.size(); ++index)
        if (isTested(plain, logic.formulaOf(machine.survey().variables[index].operand))) guess.known[index] = true;
    return GuessCheck(logic, machine, guess).run();
}

std::optional<Survey> surveyOfDigits(const CellLogic& logic) {
    using enum CellLogic::Reach;
    for (const CellLogic::Reach reach : {WakingInputs, OnlyWakingInputs, ExactOperands, Operands}) {
        // Edges show only where the clock itself is a variable, which is worth more than what unknown data does.
        if (reach == OnlyWakingInputs && logic.cell().clocks.empty()) continue;
        const std::size_t limit = reach == Operands ? 1 << 18 : 1 << 13;
        if (std::optional<Survey> survey = logic.survey(logic.cell().machine.digits, reach, limit)) return survey;
    }
    return std::nullopt;
}

} // namespace

std::optional<Translation> translateMachine(const CellLogic& logic) {
    std::optional<Survey> survey = surveyOfDigits(logic);
    if (!survey) return std::nullopt;
    const MachineWalk machine(logic, std::move(*survey));
    for (const Guess& guess : guessesFor(logic, machine)) {
        std::optional<Translation> translation = GuessCheck(logic, machine, guess).run();
        if (!translation) continue;
        std::optional<Translation> exact;
        if (logic.language() != Language::Bench) exact = withUnknowns(logic, machine, guess, *translation);
        if (!exact || !machine.survey().exact) translation->caveat = differsOnUnknowns;
        if (exact) translation->drivers = std::move(exact->drivers);
        if (guess.memory == Guess::Memory::Whole || (guess.triggers.empty() && !logic.cell().clocks.empty()))
            translation->caveat = "this is written as a machine without an edge, so name the clocks with --clock";
        return translation;
    }
    return std::nullopt;
}

} // namespace vsim::circuits
