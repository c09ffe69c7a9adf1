#include "circuits/generate/ecc.h"

#include "circuits/generate/sketch.h"

#include <fmt/format.h>

#include <bit>

namespace vsim::circuits {
namespace {

// Hamming's positions count from 1, and the powers of two belong to the check bits.
std::vector<std::uint32_t> dataPositions(std::uint32_t width) {
    std::vector<std::uint32_t> positions;
    for (std::uint32_t position = 1; positions.size() < width; ++position)
        if (!std::has_single_bit(position)) positions.push_back(position);
    return positions;
}

// Check bit i covers the positions that have bit i set. The last makes the parity of the whole word even.
Bus encode(Sketch& sketch, const Bus& data, std::span<const std::uint32_t> positions) {
    Bus checks;
    for (std::uint32_t mask = 1; mask <= positions.back(); mask *= 2) {
        Bus covered;
        for (std::size_t bit = 0; bit < data.size(); ++bit)
            if ((positions[bit] & mask) != 0) covered.push_back(data[bit]);
        checks.push_back(sketch.tree(rt::GateFunction::Xor, fmt::format("check_{}", checks.size()), covered));
    }
    Bus word = data;
    word.insert(word.end(), checks.begin(), checks.end());
    checks.push_back(sketch.tree(rt::GateFunction::Xor, "parity", word));
    return checks;
}

// A line for each position up to `last`, which is 1 if `enable` is and the syndrome is that position.
Bus decode(Sketch& sketch, const Bus& syndrome, rt::NetId enable, std::uint32_t last) {
    Bus lines{enable};
    for (std::size_t bit = syndrome.size(); bit-- > 0;) {
        const rt::NetId clear = sketch.gate(rt::GateFunction::Not, fmt::format("clear_{}", bit), {syndrome[bit]});
        Bus finer;
        for (std::uint32_t prefix = 0; prefix <= last >> bit; ++prefix) {
            finer.push_back(sketch.gate(rt::GateFunction::And, fmt::format("at_{}_{}", bit, prefix),
                                        {lines[prefix / 2], prefix % 2 != 0 ? syndrome[bit] : clear}));
        }
        lines = std::move(finer);
    }
    return lines;
}

rt::Design makeEcc(const Arguments& arguments) {
    using enum rt::GateFunction;
    const auto width = static_cast<std::uint32_t>(arguments.at("width"));
    const std::vector<std::uint32_t> positions = dataPositions(width);
    Sketch sketch("ecc");
    const Bus data = sketch.input("d", width);
    const Bus checks = encode(sketch, data, positions);
    const Bus received = sketch.input("c", static_cast<std::uint32_t>(checks.size()));

    Bus syndrome;
    for (std::size_t bit = 0; bit < checks.size(); ++bit)
        syndrome.push_back(sketch.gate(Xor, fmt::format("syndrome_{}", bit), {checks[bit], received[bit]}));
    const rt::NetId odd = sketch.tree(Xor, "odd", syndrome);
    syndrome.pop_back();
    const rt::NetId twice =
        sketch.gate(And, "twice", {sketch.tree(Or, "wrong", syndrome), sketch.gate(Not, "even", {odd})});

    const Bus isWrong = decode(sketch, syndrome, odd, positions.back());
    Bus corrected;
    for (std::uint32_t bit = 0; bit < width; ++bit)
        corrected.push_back(sketch.gate(Xor, fmt::format("corrected_{}", bit), {data[bit], isWrong[positions[bit]]}));
    sketch.output("q", corrected);
    sketch.output("errors", {odd, twice});
    sketch.output("p", checks);
    return std::move(sketch).finish();
}

} // namespace

Generator eccGenerator() {
    return {.name = "ecc",
            .summary = "q = d, corrected by its Hamming check bits c, from about 10 * width gates",
            .parameters = {{"width", "the bits of data", 32, 1, 65'536}},
            .make = makeEcc};
}

} // namespace vsim::circuits
