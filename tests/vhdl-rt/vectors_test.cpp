#include "tests/vhdl-rt/bench.h"
#include "vhdl-rt/run/time.h"
#include "vhdl-rt/vectors/clocks.h"

#include <gmock/gmock.h>

namespace vsim::rt::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

// Its outputs are its inputs: two bits, a bus of five, an integer from -5 to 300, and a boolean.
struct Mirror : Bench {
    Mirror() {
        const TypeId bit = builder.stdLogicType();
        addPorts("a", bit);
        addPorts("b", bit);
        addPorts("bus", builder.addType(
                            {.kind = Type::Kind::Array, .scalars = 5, .left = 4, .ascending = false, .element = bit}));
        addPorts("count", builder.addType({.kind = Type::Kind::Integer, .left = -5, .right = 300}));
        addPorts("flag", builder.addType({.literals = {"false", "true"}, .right = 1}));
    }

    void addPorts(const std::string& name, TypeId type) {
        std::vector<NetId> nets(design.type(type).scalars);
        for (NetId& each : nets) each = builder.addNet({.wide = design.type(type).kind == Type::Kind::Integer});
        design.ports.push_back({.name = name, .type = type, .driven = nets});
        design.ports.push_back({.name = name + "_out", .type = type, .mode = Mode::Out, .sampled = nets});
    }
};

// Hands out a few bytes at a time, as a pipe may.
class Trickle final : public TextSource {
public:
    explicit Trickle(std::string_view text) : rest_(text) {}

    [[nodiscard]] const std::string& name() const override { return name_; }
    [[nodiscard]] std::optional<double> shareRead() const override { return {}; }

    bool read(std::string& text) override {
        const std::string_view piece = rest_.substr(0, 7);
        text += piece;
        rest_.remove_prefix(piece.size());
        return !piece.empty();
    }

private:
    std::string name_ = "vectors";
    std::string_view rest_;
};

Result feed(const Bench& bench, std::string_view text) {
    Harness harness = makeHarness(bench.design, {});
    Transcript notes;
    const auto rows = readRows(bench.design, harness, std::make_unique<Trickle>(text), notes);
    return bench.run(harness, *rows, bench.oneCluster());
}

TEST(Rows, TakeEverySpellingOfAValueAndPrintOne) {
    const Result result = feed(Mirror(), "01 uxzwl 300 TRUE\n0,1,0x1F,-5,false\r\n h - x\"0a\" +7 true # note\r"
                                         "\n// comment\n-- comment\n0100110 0 true -- comment");
    EXPECT_EQ(result.out, "01 UXZWL 300 true\n01 11111 -5 false\nH- 01010 7 true\n01 00110 0 true\n");
    EXPECT_EQ(result.verdict, Verdict::Passed);
}

TEST(Rows, TakeNumbersAndQuotesAsOtherToolsWriteThem) {
    for (const char* row : {"0;1;\"x\"\"1A\"\"\";\"-5\";TRUE", "0 1 5'h1a -5.0 true", "01 0X1A \u22125 true",
                            "['0', '1', 0b11010, -5, true]", "0,1,=\"11010\",-5,true,,", "7) 0 1 1_1010 -5 true",
                            "0 1 /* bus: */ b\"1_1010\" -5 true -- why: (3)", "\"0,1,'11010,-5,true\""})
        EXPECT_EQ(feed(Mirror(), row).out, "01 11010 -5 true\n") << row;
}

TEST(Rows, CompareDashesThatOtherValuesFollow) {
    EXPECT_THAT(feed(Mirror(), "01 00000 3 true -- 00000 4 true\n").err, HasSubstr("count_out: expected 4"));
}

TEST(Rows, WithASlipAreNoTitle) {
    for (const char* row : {"01 00000 3 ture", "01 00000 (3) true", "01 00000 \"1,234\" true", "01 00000 3"})
        EXPECT_THAT(feed(Mirror(), std::string(row) + "\n01 00000 3 true\n").err, ::testing::StartsWith("1:")) << row;
}

TEST(Headers, NameSlices) {
    EXPECT_EQ(feed(Mirror(), "bus(0 to 2); bus[4:3]\n110; 0H\n").out, "UU 0H011 0 false\n");
    EXPECT_EQ(feed(Mirror(), "a | bus(4 downto 0)\n1 | 0x03\n").out, "1U 00011 0 false\n");
}

TEST(Rows, KeepTheirLinesAcrossReadsOfTheFile) {
    std::string text;
    for (int count = 0; count < 2'000; ++count) text += fmt::format("0100110 {} true\r\n", count % 300);
    const Result result = feed(Mirror(), text + "01");
    EXPECT_EQ(std::ranges::count(result.out, '\n'), 2'000);
    EXPECT_THAT(result.err, HasSubstr("2001:3: error"));
}

TEST(Rows, MatchDontCaresAndWeakLevels) {
    const Result result = feed(Mirror(), "0H 0110L 3 true  L1 -X100 - x\n");
    EXPECT_EQ(result.verdict, Verdict::Passed) << result.err;
}

TEST(Rows, ThatMismatchNameTheLineThePortAndBothValues) {
    const Result result = feed(Mirror(), "00 00000 0 true\n01 0110Z 3 true  01 -1100 4 true\n");
    EXPECT_EQ(result.verdict, Verdict::DesignWrong);
    EXPECT_THAT(result.err,
                AllOf(HasSubstr(":2: mismatch at 1500ns: bus_out: expected -1100, actual 0110Z; differs in bus_out(0)"),
                      HasSubstr("count_out: expected 4, actual 3"), HasSubstr("1 of 1 vectors")));
}

TEST(Rows, ThatAreBadEndTheRunAfterThoseBeforeThem) {
    const auto errorOf = [](const std::string& row) {
        const Result result = feed(Mirror(), "00 00000 0 true\n" + row + "\n11 11111 1 true\n");
        EXPECT_EQ(result.verdict, Verdict::InputWrong);
        EXPECT_EQ(result.out, "00 00000 0 true\n");
        return result.err;
    };
    EXPECT_THAT(errorOf("00 00000 0"),
                HasSubstr("2:11: error: the row has 8 values, but needs 9 for the inputs, or 18"));
    EXPECT_THAT(errorOf("00 00200 0 true"), HasSubstr("2:6: error: '2' is no value of bus(2)"));
    EXPECT_THAT(errorOf("00 00000 301 true"), HasSubstr("an integer from -5 to 300"));
    EXPECT_THAT(errorOf("00 0x20 0 true"), HasSubstr("0x20 does not fit into the 5 bits of bus"));
    EXPECT_THAT(errorOf("00 00000 0 true 00 00000 0 true 1"), HasSubstr("19 values"));
}

TEST(Headers, NamePortsAndBitsInAnyOrderAndCase) {
    const Result result =
        feed(Mirror(), "# title\nCOUNT, a_out, bus[1] bus(4) A b count_out\n7 1 0 1 1 Z 7\n8 1 H L 0 Z\n");
    EXPECT_EQ(result.out, "1Z 1UU0U 7 false\n0Z LUUHU 8 false\n");
    EXPECT_THAT(result.err, AllOf(HasSubstr(":4: mismatch at 1500ns: a_out"), HasSubstr("1 of 2 vectors")));
}

TEST(Headers, MustNameEachColumnOnceAndNothingElse) {
    using ::testing::ThrowsMessage;
    EXPECT_THAT([] { feed(Mirror(), "a b cuont\n0 0 0\n"); },
                ThrowsMessage<InputError>(HasSubstr("'cuont', which is no port")));
    EXPECT_THAT([] { feed(Mirror(), "bus bus(0)\n000000\n"); }, ThrowsMessage<InputError>(HasSubstr("once too often")));
}

TEST(Rows, MustExist) {
    EXPECT_THAT(feed(Mirror(), "# nothing\n\n").err, HasSubstr("holds no vectors"));
}

TEST(Rows, ThatAreRandomDependOnlyOnTheSeed) {
    const Mirror mirror;
    const Harness harness = makeHarness(mirror.design, {});
    const auto outputOf = [&](std::uint64_t seed) {
        return mirror.run(harness, *randomRows(mirror.design, harness, 2, seed), mirror.oneCluster()).out;
    };
    EXPECT_EQ(outputOf(1), "00 01011 163 false\n01 11101 265 false\n");
    EXPECT_NE(outputOf(2), outputOf(1));
}

TEST(Clocks, AreFoundThroughBuffersButNotThroughLogic) {
    Bench bench;
    const NetId phase = bench.input("phase");
    const NetId data = bench.input("clk");
    const NetId inverted = bench.net();
    const NetId gated = bench.net();
    bench.gate(bench.builder.gateCell(GateFunction::Not, 1), {{}}, inverted, {phase});
    bench.gate(bench.builder.gateCell(GateFunction::And, 2), {{}}, gated, {bench.input("enable"), data});
    EXPECT_EQ(inferClocks(bench.design).at(0).net, data) << "without flip-flops the name decides";

    for (const NetId clock : {inverted, gated})
        bench.gate(bench.builder.flipFlopCell(), {{}}, bench.net(), {clock, data});
    ASSERT_EQ(inferClocks(bench.design).size(), 1);
    EXPECT_EQ(inferClocks(bench.design).front().net, phase);
    EXPECT_THAT(feed(bench, "000\n").err, HasSubstr("a clock has no column"));
    EXPECT_EQ(namedClocks(bench.design, {"CLK"}).at(0).net, data);
    EXPECT_THROW(namedClocks(bench.design, {"absent"}), InputError);
}

TEST(Time, IsReadExactlyAndWrittenInTheLargestWholeUnit) {
    EXPECT_EQ(parseTime("2.5 us"), 2'500'000'000);
    EXPECT_EQ(parseTime("1.000fs"), 1);
    EXPECT_EQ(parseTime("2HR"), 7'200'000'000'000'000'000);
    for (const char* bad : {"", "10", "ns", "-1ns", "1.2.3ns", "0.5fs", "3hr", "99999999999999999999999fs", "1 ns x"})
        EXPECT_THROW(parseTime(bad), InputError) << bad;
    EXPECT_EQ(formatTime(0), "0ms");
    EXPECT_EQ(formatTime(1'500'000), "1500ps");
}

} // namespace
} // namespace vsim::rt::testing
