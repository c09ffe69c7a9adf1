// Runs a machine through all that can happen to it.
#pragma once

#include "circuits/write/cell_logic.h"

#include <functional>
#include <map>

namespace vsim::circuits {

// The edge of a variable of the survey, which is an input of the cell.
struct Trigger {
    std::size_t variable = 0;
    bool rises = true;

    friend auto operator<=>(const Trigger&, const Trigger&) = default;
};

class MachineWalk {
public:
    // The machine in a state, with the level that it last assigned, under a combination of the survey.
    struct Situation {
        std::uint8_t state = 0;
        rt::Level held = 0;
        std::size_t combination = 0;
    };

    // Its combination is the new one.
    struct Step : Situation {
        rt::Machine::Move move;
        // That of the one waking input that has changed, if it went from 0 to 1 or back.
        std::optional<Trigger> edge;

        [[nodiscard]] bool assigns() const { return move.delay != rt::Machine::noAssignment; }
        [[nodiscard]] Situation after() const { return {move.next, assigns() ? move.value : held, combination}; }
    };

    MachineWalk(const CellLogic& logic, Survey survey);

    [[nodiscard]] const Survey& survey() const { return survey_; }
    [[nodiscard]] std::size_t stateCount() const { return cell_.machine.moves.size() / width_; }
    // Whether rules that look at its whole state could be of any use.
    [[nodiscard]] bool isSmall() const { return echoes_.empty() && stateCount() * survey_.outcomes.size() <= 1 << 13; }
    [[nodiscard]] bool wakes(std::size_t variable) const;
    [[nodiscard]] Step step(const Situation& from, std::size_t combination) const;
    // The combination with another value of one variable, if it can have that.
    [[nodiscard]] std::optional<std::size_t> with(std::size_t combination, std::size_t variable, rt::Level shown) const;

    // Of the known combinations in which the triggers are yet to come, one that leaves the most of the state as it is.
    [[nodiscard]] std::size_t quietest(std::span<const Trigger> triggers) const;

    // The samples that a variable takes in a walk. Being known only counts for one that can be.
    [[nodiscard]] std::vector<std::size_t> samplesOf(std::size_t variable, bool known) const;

    // Visits each step that can follow, while `visit` returns true, and tells whether it got through. The variables
    // that are `known` are never X. Waking inputs change one at a time, unless they go `together`.
    bool walk(const Situation& start, const std::vector<bool>& known, bool together,
              const std::function<bool(const Step&)>& visit) const;

private:
    const rt::Cell& cell_;
    Survey survey_;
    // The number of moves of one state.
    std::size_t width_ = 1;
    // From a variable that only echoes another to that other. A step gives it the value that the other had before.
    std::map<std::size_t, std::size_t> echoes_;
};

} // namespace vsim::circuits
