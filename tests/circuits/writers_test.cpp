#include "circuits/write/formats.h"
#include "circuits/write/formula.h"
#include "circuits/write/identifiers.h"
#include "vhdl-rt/design/logic.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

namespace vsim::circuits {
namespace {

using testing::HasSubstr;
using testing::Not;
using Function = rt::GateFunction;
namespace logic = rt::logic;

bool valueOf(const Formula& formula, std::uint32_t row) {
    std::vector<bool> values(formula.inputCount);
    for (std::uint32_t input = 0; input < formula.inputCount; ++input) values[input] = (row >> input & 1) != 0;
    for (const auto& [function, operands] : formula.terms) {
        const auto ones = std::ranges::count_if(operands, [&](rt::Operand operand) { return values.at(operand); });
        const Function plain = uninverted(function);
        const bool value = plain == Function::And  ? ones == std::ssize(operands)
                           : plain == Function::Or ? ones > 0
                                                   : ones % 2 == 1;
        values.push_back(value != rt::inverts(function));
    }
    return values.at(formula.result);
}

TEST(Formula, KeepsEveryFunctionOfThreeInputs) {
    for (std::uint32_t truth = 0; truth < 256; ++truth) {
        Formula formula{.inputCount = 3};
        formula.result = formula.addFunction(truth, std::vector<rt::Operand>{0, 1, 2});
        formula.simplify();
        for (std::uint32_t row = 0; row < 8; ++row) ASSERT_EQ(valueOf(formula, row), (truth >> row & 1) != 0) << truth;
    }
}

TEST(Formula, KeepsItsValueWhenSimplified) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 2000; ++trial) {
        Formula formula{.inputCount = 4, .result = 3};
        for (int step = 0; step < 5; ++step) {
            const std::vector<rt::Operand> operands{formula.result,
                                                    static_cast<rt::Operand>(random() % (formula.result + 1))};
            formula.result = formula.addFunction(random() % 16, operands);
        }
        Formula simple = formula;
        simple.simplify();
        for (std::uint32_t row = 0; row < 16; ++row) ASSERT_EQ(valueOf(simple, row), valueOf(formula, row)) << trial;
    }
}

TEST(Formula, KeepsAWideFunction) {
    std::mt19937 random(1);
    std::vector<bool> truth(128);
    for (auto&& row : truth) row = random() % 2 != 0;
    Formula formula{.inputCount = 7};
    formula.result = formula.addWideFunction(truth, std::vector<rt::Operand>{0, 1, 2, 3, 4, 5, 6});
    for (std::uint32_t row = 0; row < truth.size(); ++row) ASSERT_EQ(valueOf(formula, row), truth[row]) << row;
}

TEST(Identifiers, LegalNamesKeepTheirPlace) {
    Identifiers identifiers({basicIdentifier, false, "end signal"});
    EXPECT_THAT(identifiers.claimAll({"1", "n1", "End", "u.d[3]", "a", "A", "__", "a_2"}),
                testing::ElementsAre("n1_2", "n1", "End_2", "u_d_3", "a", "A_3", "n", "a_2"));
}

class Writers : public testing::Test {
protected:
    Writers() { builder.addTop("top"); }

    rt::NetId port(const std::string& name, rt::Mode mode, rt::Level initial = logic::u) {
        const rt::NetId net = builder.addNet({.initial = initial});
        builder.addSignal(name, type, mode, {&net, 1});
        design.ports.push_back({.name = name, .type = type, .mode = mode});
        (mode == rt::Mode::In ? design.ports.back().driven : design.ports.back().sampled).push_back(net);
        return net;
    }

    rt::NetId input(const std::string& name) { return port(name, rt::Mode::In); }

    rt::NetId output(const std::string& name, rt::CellId cell, const std::vector<rt::NetId>& inputs,
                     rt::Level initial = logic::u) {
        const rt::NetId net = port(name, rt::Mode::Out, initial);
        builder.addGate(cell, builder.intern(timing), net, inputs);
        return net;
    }

    rt::CellId cellOf(const rt::Table& table) {
        return builder.intern(rt::Cell{.inputCount = 2, .nodes = {{builder.intern(table), {0, 1}}}, .result = 2});
    }

    std::string as(std::string_view extension) {
        Written written = write(design, *formatOf(extension));
        for (const Caveat& caveat : written.caveats) written.text += "caveat: " + caveat.text + '\n';
        return written.text;
    }

    void expectRefusal(std::string_view extension, const std::string& reason) {
        EXPECT_THAT([&] { as(extension); }, testing::ThrowsMessage<NotSupported>(HasSubstr(reason)));
    }

    rt::Design design;
    rt::Builder builder{design};
    rt::TypeId type = builder.stdLogicType();
    rt::Timing timing{rt::Delay::inertial(1'000'000)};
};

TEST_F(Writers, AChainOfOperatorsIsOneGate) {
    output("y", builder.gateCell(Function::Nand, 3), {input("a"), input("b"), input("c")});
    EXPECT_THAT(as(".vhd"), HasSubstr("y <= not (a and b and c) after 1 ns;"));
    EXPECT_THAT(as(".V"), HasSubstr("nand #1 (y, a, b, c);"));
    EXPECT_THAT(as(".bench"), testing::EndsWith("y = NAND(a, b, c)\n"));
}

TEST_F(Writers, AnyTableBecomesPrimitives) {
    const auto implies = [](rt::Level a, rt::Level b) { return logic::orOf(logic::notOf(a), b); };
    output("y", cellOf(logic::tabulate(implies)), {input("a"), input("b")});
    EXPECT_THAT(as(".vhd"), HasSubstr("y <= not (a and (not b)) after"));
    EXPECT_THAT(as(".bench"), testing::EndsWith("y_2 = NOT(b)\ny = NAND(a, y_2)\n"));
}

TEST_F(Writers, BitsBecomeStdLogic) {
    type = builder.addType({.name = "bit", .literals = {"'0'", "'1'"}, .right = 1});
    const auto differ = [](rt::Level a, rt::Level b) -> rt::Level { return a != b ? 1 : 0; };
    output("y", cellOf(logic::tabulate(differ)), {input("a"), input("b")}, 1);
    EXPECT_THAT(as(".vhd"), testing::AllOf(HasSubstr("y : out std_logic := '1'"), HasSubstr("y <= a xor b after")));
}

TEST_F(Writers, KeepWhatUnknownsDoOrSayThatTheyCannot) {
    const auto equal = [](rt::Level a, rt::Level b) { return a == b ? logic::one : logic::zero; };
    output("y", cellOf(logic::tabulate(equal)), {input("a"), input("b")});
    EXPECT_THAT(as(".vhd"), testing::AllOf(HasSubstr(" when "), Not(HasSubstr("caveat"))));
    EXPECT_THAT(as(".bench"), testing::AllOf(HasSubstr("y = XNOR(a, b)"), HasSubstr("not on unknown inputs")));
}

TEST_F(Writers, KeepDelaysOrSayThatTheyCannot) {
    timing = {{.after = 1500, .reject = 0}};
    output("y", builder.gateCell(Function::Not, 1), {input("a")});
    EXPECT_THAT(as(".vhd"), testing::AllOf(HasSubstr("transport not a after 1500 fs;"), Not(HasSubstr("caveat"))));
    EXPECT_THAT(as(".v"), testing::AllOf(HasSubstr("1ns / 1fs"), HasSubstr("not #0.0015 "), HasSubstr("caveat")));
    EXPECT_THAT(as(".bench"), HasSubstr("caveat: a .bench file has no delays"));
}

TEST_F(Writers, AMachineThatOnlyChoosesDelaysIsAGate) {
    rt::Cell cell{.kind = rt::Cell::Kind::Machine, .inputCount = 1, .machine = {{{0}}}, .sensitive = {true}};
    for (rt::Level last = 0; last < rt::levelCount; ++last) {
        for (rt::Level input = 0; input < rt::levelCount; ++input) {
            const rt::Level value = logic::notOf(input);
            cell.machine.moves.push_back({value, value});
            if (value != last) cell.machine.moves.back().delay = value == logic::one ? 1 : 0;
        }
    }
    timing = {rt::Delay::inertial(200'000), rt::Delay::inertial(300'000)};
    output("y", builder.intern(cell), {input("a")});
    EXPECT_THAT(as(".v"), testing::AllOf(HasSubstr("not #(0.3, 0.2) (y, a);"), Not(HasSubstr("caveat"))));
}

TEST_F(Writers, BenchLeavesOutTheClockAndItsBuffers) {
    const rt::NetId clock = input("clock");
    const rt::NetId buffered = output("late", builder.gateCell(Function::Buffer, 1), {clock});
    output("q", builder.flipFlopCell(), {buffered, input("d")}, logic::one);
    expectRefusal(".bench", "clock that is also used as data");
    design.ports.erase(design.ports.begin() + 1);
    EXPECT_THAT(as(".bench"),
                testing::AllOf(HasSubstr("\n\nINPUT(d)\n\nOUTPUT(q)\n\nq = DFF(d)\n"), HasSubstr("--init 1")));
}

TEST_F(Writers, BenchRefusesTwoClocks) {
    const rt::NetId first = output("p", builder.flipFlopCell(), {input("c1"), input("d")});
    output("q", builder.flipFlopCell(), {input("c2"), first});
    expectRefusal(".bench", "a second or derived clock");
    EXPECT_THAT(as(".vhd"), HasSubstr("p : buffer std_logic"));
}

TEST_F(Writers, BenchNamesTheStartValuesThatDiffer) {
    const std::vector inputs{input("c"), input("d")};
    output("p", builder.flipFlopCell(), inputs, logic::zero);
    output("q", builder.flipFlopCell(), inputs, logic::one);
    EXPECT_THAT(as(".bench"), testing::EndsWith("p = DFF(d)\nq = DFF1(d)\n"));
    EXPECT_THAT(as(".v"), HasSubstr("reg q$0 = 1'b1;"));
}

TEST_F(Writers, BenchRefusesAGateThatDrivesZ) {
    const auto enable = [](rt::Level on, rt::Level data) { return on == logic::one ? data : logic::z; };
    output("y", cellOf(logic::tabulate(enable)), {input("on"), input("data")});
    expectRefusal(".bench", "a tri-state driver");
}

} // namespace
} // namespace vsim::circuits
