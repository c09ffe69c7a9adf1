// A Boolean function of some inputs, as a network of primitive gates.
#pragma once

#include "vhdl-rt/design/builder.h"

#include <string_view>

namespace vsim::circuits {

struct Formula {
    // An And of no operands is 1, and an Or of none is 0.
    struct Term {
        rt::GateFunction function{};
        std::vector<rt::Operand> operands;

        friend bool operator==(const Term&, const Term&) = default;
    };

    std::uint32_t inputCount = 0;
    // As in a Cell, operand inputCount + n is term n, and a term reads only what comes before it.
    std::vector<Term> terms;
    // If it is an input, the formula is a plain copy that passes even Z.
    rt::Operand result = 0;

    rt::Operand add(rt::GateFunction function, std::vector<rt::Operand> operands);

    // Adds terms for a function of at most four operands. Bit i of a row's number is operand i, and that row's bit of
    // `truth` is the value. The terms give X only where the unknown operands matter.
    rt::Operand addFunction(std::uint32_t truth, std::span<const rt::Operand> operands);

    // The same for any few operands, though with more than four it may give X where they do not matter.
    rt::Operand addWideFunction(const std::vector<bool>& truth, std::span<const rt::Operand> operands);
    // Adds the terms of a formula that reads only inputs that this one has, and returns its result.
    rt::Operand addFormula(const Formula& other);

    // Merges chains into wide gates and inverters into the gates before them, and drops unused terms.
    void simplify();

    [[nodiscard]] bool reads(rt::Operand input) const;
    // `values` has a level of std_ulogic for each operand. Works out those of the terms from `firstTerm` on.
    void evaluate(std::span<rt::Level> values, std::size_t firstTerm = 0) const;

    friend bool operator==(const Formula&, const Formula&) = default;
};

// And, Or, Xor or Buffer: what a function is, but for an inverter at its output.
rt::GateFunction uninverted(rt::GateFunction function);

// In lower case, as Verilog spells it.
std::string_view nameOf(rt::GateFunction function);

} // namespace vsim::circuits
