// The values of numbers and strings.
#pragma once

#include "elaborate/verilog/behaviour/scope.h"
#include "frontend/capacity.h"

namespace vsim::elaborate::verilog {

constexpr std::uint32_t integerWidth = 32;
// The most bits of a vector, and of an array.
constexpr std::uint32_t widestValue = frontend::capacity(1U << 20);
constexpr std::uint32_t largestArray = frontend::capacity(1U << 24);

// Of a Number, Based, Sized, Fraction or String node.
Value literalValue(const Context& context, const Node& literal);

Value realValue(double real);

} // namespace vsim::elaborate::verilog
