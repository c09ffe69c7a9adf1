#include "circuits/generate/generators.h"
#include "vhdl-rt/design/evaluate.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

namespace vsim::circuits {
namespace {

rt::Design multiplier(std::uint32_t width) {
    return generate("multiplier", std::vector<Setting>{{"width", std::to_string(width)}});
}

// The generator adds each gate after those that it reads, so one pass settles the circuit.
std::uint64_t multiply(const rt::Design& design, std::uint64_t a, std::uint64_t b) {
    std::vector<rt::Level> levels;
    levels.reserve(design.nets.size());
    for (const rt::Net& net : design.nets) levels.push_back(static_cast<rt::Level>(net.initial));
    for (auto [port, value] : {std::pair{0, a}, std::pair{1, b}}) {
        const std::vector<rt::NetId>& nets = design.ports[port].driven;
        for (auto net = nets.rbegin(); net != nets.rend(); ++net, value >>= 1)
            levels[indexOf(*net)] = (value & 1) != 0 ? rt::logic::one : rt::logic::zero;
    }
    for (const rt::Gate& gate : design.gates) {
        std::vector<rt::Level> inputs;
        for (const rt::NetId net : design.inputsOf(gate)) inputs.push_back(levels[indexOf(net)]);
        levels[indexOf(gate.output)] = evaluateNodes(design, design.cellOf(gate), inputs)[design.cellOf(gate).result];
    }
    std::uint64_t product = 0;
    for (const rt::NetId net : design.ports[2].sampled) {
        EXPECT_THAT(levels[indexOf(net)], testing::AnyOf(rt::logic::zero, rt::logic::one));
        product = 2 * product + (levels[indexOf(net)] == rt::logic::one ? 1 : 0);
    }
    return product;
}

TEST(Multiplier, MultipliesAllNarrowNumbers) {
    for (std::uint32_t width = 1; width <= 4; ++width) {
        const rt::Design design = multiplier(width);
        EXPECT_EQ(design.ports[2].sampled.size(), 2 * width);
        for (std::uint64_t a = 0; a < 1U << width; ++a)
            for (std::uint64_t b = 0; b < 1U << width; ++b) ASSERT_EQ(multiply(design, a, b), a * b) << width;
    }
}

TEST(Multiplier, MultipliesWideNumbers) {
    const rt::Design design = multiplier(32);
    EXPECT_EQ(multiply(design, 0xFFFFFFFF, 0xFFFFFFFF), 0xFFFFFFFE00000001);
    std::mt19937 random(1);
    for (int trial = 0; trial < 10; ++trial) {
        const std::uint64_t a = random();
        const std::uint64_t b = random();
        EXPECT_EQ(multiply(design, a, b), a * b);
    }
}

TEST(Generate, UsesDefaultsAndTakesNamesInAnyCase) {
    EXPECT_EQ(generate("multiplier", {}).ports[0].driven.size(), 16);
    EXPECT_EQ(generate("Multiplier", std::vector<Setting>{{"WIDTH", "3"}}).ports[0].driven.size(), 3);
}

TEST(Generate, SaysWhatWouldBeRight) {
    const auto refuses = [](std::string_view kind, const Setting& setting, const std::string& message) {
        EXPECT_THAT([&] { generate(kind, {&setting, 1}); },
                    testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(message)));
    };
    refuses("divider", {"width", "4"},
            "'divider' is no kind of circuit; choose from: multiplier, adder, ecc, mesh, banks");
    refuses("banks", {"active", "9"}, "active must be at most banks, which is 8, not 9");
    refuses("banks", {"words", "65536"}, "banks * words * width must be at most");
    refuses("multiplier", {"bits", "4"}, "'bits' is no parameter of multiplier; choose from: width");
    for (const std::string value : {"0", "1025", "-1", "4x", "", "99999999999999999999999"})
        refuses("multiplier", {"width", value}, "from 1 to 1024");
}

} // namespace
} // namespace vsim::circuits
