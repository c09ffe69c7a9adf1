#include "circuits/generate/adder.h"

#include <fmt/format.h>

namespace vsim::circuits {
namespace {

rt::Design makeAdder(const Arguments& arguments) {
    const auto width = static_cast<std::uint32_t>(arguments.at("width"));
    Sketch sketch("adder");
    const Bus a = sketch.input("a", width);
    const Bus b = sketch.input("b", width);
    sketch.output("s", addNumbers(sketch, a, b, width + 1, ""));
    return std::move(sketch).finish();
}

} // namespace

Generator adderGenerator() {
    return {.name = "adder",
            .summary = "s = a + b, unsigned, with a ripple carry, from about 5 * width gates",
            .parameters = {{"width", "the bits of each term", 32, 1, 262'144}},
            .make = makeAdder};
}

Sum addBits(Sketch& sketch, const Bus& bits, const std::string& suffix) {
    using enum rt::GateFunction;
    if (bits.size() == 2) {
        return {sketch.gate(Xor, "sum" + suffix, {bits[0], bits[1]}),
                sketch.gate(And, "carry" + suffix, {bits[0], bits[1]})};
    }
    const rt::NetId odd = sketch.gate(Xor, "odd" + suffix, {bits[0], bits[1]});
    const rt::NetId generates = sketch.gate(Nand, "generates" + suffix, {bits[0], bits[1]});
    const rt::NetId propagates = sketch.gate(Nand, "propagates" + suffix, {odd, bits[2]});
    return {sketch.gate(Xor, "sum" + suffix, {odd, bits[2]}),
            sketch.gate(Nand, "carry" + suffix, {generates, propagates})};
}

Bus addNumbers(Sketch& sketch, const Bus& a, const Bus& b, std::size_t width, const std::string& suffix) {
    Bus result;
    std::optional<rt::NetId> carry;
    for (std::size_t place = 0; place < a.size(); ++place) {
        const std::string ending = fmt::format("{}_{}", suffix, place);
        Bus bits{a[place], b[place]};
        if (carry) bits.push_back(*carry);
        if (place + 1 == width) {
            result.push_back(sketch.tree(rt::GateFunction::Xor, "sum" + ending, bits));
            return result;
        }
        const Sum sum = addBits(sketch, bits, ending);
        result.push_back(sum.bit);
        carry = sum.carry;
    }
    if (carry) result.push_back(*carry);
    return result;
}

} // namespace vsim::circuits
