// What the writers of VHDL and Verilog share: the names of ports and nets, and gates as expressions.
#pragma once

#include "circuits/write/identifiers.h"
#include "circuits/write/schematic.h"

namespace vsim::circuits {

struct Syntax {
    Identifiers::Rules identifiers;
    // In the syntax of {fmt}: an element of a vector from its name and index, and a buffer from its operand.
    std::string_view element;
    std::string_view buffer;
    std::string_view zero;
    std::string_view one;
    std::string_view notOperator;
    std::string_view andOperator;
    std::string_view orOperator;
    std::string_view xorOperator;
};

class Spelling {
public:
    Spelling(const Schematic& schematic, const Syntax& syntax);

    [[nodiscard]] const std::string& unit() const { return unit_; }
    [[nodiscard]] const std::string& port(std::uint32_t index) const { return ports_[index]; }
    [[nodiscard]] std::string bit(std::uint32_t port, std::uint32_t position) const;
    [[nodiscard]] const std::string& net(rt::NetId id) const { return nets_[indexOf(id)]; }

    // A name that is not yet in use.
    std::string claim(std::string_view wish) { return identifiers_.claim(wish); }

    [[nodiscard]] std::string expression(const Schematic::Gate& gate, const Formula& formula) const;
    // In parentheses, unless it is only a name.
    [[nodiscard]] std::string operand(const Schematic::Gate& gate, const Formula& formula) const;
    [[nodiscard]] std::vector<std::string_view> wakes(const Schematic::Gate& gate) const;

private:
    [[nodiscard]] std::string term(rt::GateFunction function, const std::vector<std::string>& operands) const;

    const Schematic& schematic_;
    const Syntax& syntax_;
    Identifiers identifiers_;
    std::string unit_;
    std::vector<std::string> ports_;
    std::vector<std::string> nets_;
};

} // namespace vsim::circuits
