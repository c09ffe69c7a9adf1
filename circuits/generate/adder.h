// A ripple-carry adder of unsigned numbers, s = a + b, and its pieces for the other generators.
#pragma once

#include "circuits/generate/generators.h"
#include "circuits/generate/sketch.h"

namespace vsim::circuits {

Generator adderGenerator();

struct Sum {
    rt::NetId bit;
    rt::NetId carry;
};

// A half adder for two bits, and a full adder for three. The suffix ends the names of its nets.
Sum addBits(Sketch& sketch, const Bus& bits, const std::string& suffix);

// The lowest `width` bits of the sum of two numbers that are as wide, or one bit narrower.
Bus addNumbers(Sketch& sketch, const Bus& a, const Bus& b, std::size_t width, const std::string& suffix);

} // namespace vsim::circuits
