// The nodes of a cell as a formula, and a survey of the part that the formula does not describe on every level.
#pragma once

#include "circuits/write/formats.h"
#include "circuits/write/formula.h"
#include "circuits/write/level_sets.h"

namespace vsim::circuits {

// All that the translation of a gate depends on.
struct CellUse {
    struct Input {
        Coding coding = Coding::StdLogic;
        LevelSet levels = 0;
        // An earlier input that it repeats one delta late, which is how a machine can do without remembering that.
        std::optional<rt::Operand> echoOf;

        friend auto operator<=>(const Input&, const Input&) = default;
    };

    rt::CellId cell{};
    std::vector<Input> inputs;
    Coding output = Coding::StdLogic;
    rt::Level initial = 0;

    friend auto operator<=>(const CellUse&, const CellUse&) = default;
};

// A level in the cell, and the value that the text has in its place.
struct Sample {
    rt::Level level = 0;
    rt::Level shown = 0;

    [[nodiscard]] bool isKnown() const;

    friend bool operator==(const Sample&, const Sample&) = default;
};

// What some operands of a cell come to, for each combination of some operands of its formula.
struct Survey {
    struct Variable {
        rt::Operand operand = 0;
        std::vector<Sample> samples;
        // What its sample counts for in the number of a combination.
        std::size_t stride = 1;

        [[nodiscard]] std::size_t indexIn(std::size_t combination) const {
            return combination / stride % samples.size();
        }
        [[nodiscard]] const Sample& in(std::size_t combination) const { return samples[indexIn(combination)]; }
        [[nodiscard]] std::size_t with(std::size_t combination, std::size_t sample) const {
            return combination - indexIn(combination) * stride + sample * stride;
        }
    };

    std::vector<Variable> variables;
    // By combination, the number that the operands make as digits.
    std::vector<std::uint32_t> outcomes;
    // Whether the variables decide the operands when inputs are unknown too.
    bool exact = true;
};

class CellLogic {
public:
    // A machine has at most 256 states.
    static constexpr std::uint32_t maxStateBits = 8;

    // How far back a survey goes from the operands for its variables: not at all; to those that the formula describes
    // exactly; besides to the inputs that wake a machine; or only to those.
    enum class Reach : std::uint8_t { Operands, ExactOperands, WakingInputs, OnlyWakingInputs };

    CellLogic(const rt::Design& design, const CellUse& use, Language language);

    [[nodiscard]] const rt::Cell& cell() const { return cell_; }
    [[nodiscard]] const CellUse& use() const { return use_; }
    [[nodiscard]] Language language() const { return language_; }
    [[nodiscard]] rt::Level shown(rt::Level level, Coding coding) const;

    // The inputs of a formula are those of the cell, then its output, and then the bits of its state.
    [[nodiscard]] rt::Operand output() const { return cell_.inputCount; }
    [[nodiscard]] Formula formulaOf(rt::Operand operand) const;

    // Of a cell that is no machine: its result, if that is 0 or 1 whenever the inputs are.
    [[nodiscard]] std::optional<Formula> booleanResult() const;
    // Whether there is one, and it agrees with the cell on all that the inputs can be.
    [[nodiscard]] bool isResultExact() const;

    // Gives nothing if there would be more combinations than `limit`.
    [[nodiscard]] std::optional<Survey> survey(std::span<const rt::Machine::Digit> digits, Reach reach,
                                               std::size_t limit) const;

private:
    // An operand of the cell.
    struct Wire {
        // Operands of the formula. While the inputs are 0 or 1, the number that they make indexes `levels`.
        std::vector<rt::Operand> bits;
        std::vector<rt::Level> levels;
        // All that it can be. Empty unless its one bit tells that whatever the inputs are.
        std::vector<Sample> samples;
        bool wakes = false;
    };

    Wire wireOf(const rt::Node& node);
    [[nodiscard]] std::vector<rt::Level> rowsOf(const rt::Node& node) const;
    [[nodiscard]] bool needsBuffer(const rt::Node& node, rt::Operand bit) const;
    std::vector<Sample> samplesOf(const rt::Node& node, const Wire& wire, std::size_t firstTerm);
    [[nodiscard]] rt::Level lookUp(const rt::Node& node, std::span<const rt::Level> levels) const;

    const rt::Design& design_;
    const CellUse& use_;
    const rt::Cell& cell_;
    Language language_;
    Formula formula_;
    std::vector<Wire> wires_;
    // Room for a level of each operand of the cell, and for a value of each operand of the formula.
    std::vector<rt::Level> levels_;
    std::vector<rt::Level> values_;
};

} // namespace vsim::circuits
