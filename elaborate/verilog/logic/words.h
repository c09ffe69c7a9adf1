// Verilog's operators on whole vectors, built from bits. Two operands are equally wide, but for a shift or a power.
#pragma once

#include "elaborate/verilog/logic/graph.h"

#include <optional>

namespace vsim::elaborate::verilog {

namespace words {

using View = std::span<const Bit>;

Bits ofInteger(std::int64_t value, std::size_t width);
// Nothing unless every bit is 0 or 1 and the value fits.
std::optional<std::int64_t> toInteger(View a, bool isSigned);
bool isConstant(View a);
Bits resized(Bits a, std::size_t width, bool isSigned);

// Each is a balanced tree.
Bit all(Graph& graph, View a);
Bit any(Graph& graph, View a);
Bit parity(Graph& graph, View a);

Bit equal(Graph& graph, View a, View b);
// Whether `compare`, such as levels::same, holds for each pair of bits.
Bit match(Graph& graph, Operator compare, View a, View b);

// One unknown bit in an operand makes all of the result unknown.
Bit less(Graph& graph, View a, View b, bool isSigned);
Bits add(Graph& graph, View a, View b);
Bits subtract(Graph& graph, View a, View b);
Bits multiply(Graph& graph, View a, View b);
enum class Part : std::uint8_t { Quotient, Remainder };
Bits divide(Graph& graph, View a, View b, bool isSigned, Part part);
Bits power(Graph& graph, View base, bool isBaseSigned, View exponent, bool isExponentSigned);

// A positive direction is to the left.
Bits shift(Graph& graph, Bits a, View amount, int direction, Bit fill);

} // namespace words

} // namespace vsim::elaborate::verilog
