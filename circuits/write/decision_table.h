// Collects what a driver does in each case, and finds a short list of rules that does the same.
#pragma once

#include "circuits/write/behaviour.h"
#include "circuits/write/cell_logic.h"

namespace vsim::circuits {

// A case that is never recorded may come out any way.
class DecisionTable {
public:
    struct Column {
        rt::Operand operand = 0;
        std::vector<rt::Level> values;

        void add(rt::Level value);
    };

    struct Outcome {
        rt::Level value = 0;
        // Whether the driver had that value before.
        bool holds = false;
        std::uint8_t delay = rt::Machine::noAssignment;
    };

    [[nodiscard]] static bool canHold(std::span<const Column> columns);

    // The rules avoid the last columns the most.
    explicit DecisionTable(std::vector<Column> columns);

    // Takes a value of each column. Returns false if no one action explains this and the earlier outcomes of the case.
    bool record(std::span<const rt::Level> values, Outcome outcome);

    [[nodiscard]] Rules rules(const CellLogic& logic) const;
    // Makes rules that either hold the value or do what `clocked` does, and takes the cases of the latter kind out of
    // that table, which has the same columns. Gives nothing if there are no such rules.
    [[nodiscard]] std::optional<Rules> rulesBefore(DecisionTable& clocked, const CellLogic& logic);

private:
    // A bit for each action that would be right.
    using Actions = std::uint64_t;
    struct Part;
    struct Decision;

    [[nodiscard]] std::vector<Decision> decisions() const;
    void decide(Part part, Decision decision, std::vector<Decision>& decisions) const;
    [[nodiscard]] std::size_t firstThatApplies(std::span<const Decision> decisions, std::size_t entry) const;
    [[nodiscard]] Rule ruleOf(const Decision& decision, const CellLogic& logic) const;
    [[nodiscard]] Rules rulesOf(std::span<const Decision> decisions, const CellLogic& logic) const;

    std::vector<Column> columns_;
    std::vector<std::size_t> strides_;
    // By case, with the first column varying fastest.
    std::vector<Actions> actions_;
    std::vector<Outcome> assignments_;
};

} // namespace vsim::circuits
