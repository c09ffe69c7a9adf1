#include "circuits/generate/multiplier.h"

#include "circuits/generate/adder.h"

#include <fmt/format.h>

namespace vsim::circuits {
namespace {

// Each row adds a, times one bit of b, to the product so far, with a ripple carry.
rt::Design makeMultiplier(const Arguments& arguments) {
    const auto width = static_cast<std::uint32_t>(arguments.at("width"));
    Sketch sketch("multiplier");
    const Bus a = sketch.input("a", width);
    const Bus b = sketch.input("b", width);

    Bus product;
    for (std::uint32_t row = 0; row < width; ++row) {
        std::optional<rt::NetId> carry;
        for (std::uint32_t column = 0; column < width; ++column) {
            const std::string suffix = fmt::format("_{}_{}", row, column);
            Bus bits{sketch.gate(rt::GateFunction::And, "term" + suffix, {a[column], b[row]})};
            if (row + column < product.size())
                bits.push_back(product[row + column]);
            else
                product.push_back(bits.front());
            if (carry) bits.push_back(*carry);
            if (bits.size() == 1) continue;
            const Sum sum = addBits(sketch, bits, suffix);
            product[row + column] = sum.bit;
            carry = sum.carry;
        }
        if (carry) product.push_back(*carry);
    }
    if (width == 1) product.push_back(sketch.zero("zero"));
    sketch.output("p", product);
    return std::move(sketch).finish();
}

} // namespace

Generator multiplierGenerator() {
    return {.name = "multiplier",
            .summary = "p = a * b, unsigned, from about 6 * width * width gates",
            .parameters = {{"width", "the bits of each factor", 16, 1, 1024}},
            .make = makeMultiplier};
}

} // namespace vsim::circuits
