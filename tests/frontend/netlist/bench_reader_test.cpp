#include "frontend/diagnostics/diagnostics.h"
#include "frontend/netlist/read_netlist.h"
#include "frontend/text/source_manager.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace vsim::frontend {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using Function = Netlist::Function;

class Bench : public testing::Test {
protected:
    std::optional<Netlist> tryRead(std::string text) {
        Diagnostics diagnostics(sources_);
        auto netlist = readNetlist(sources_.add("dir/c.bench", std::move(text)), diagnostics);
        said = diagnostics.text();
        return netlist;
    }

    Netlist read(std::string text) { return tryRead(std::move(text)).value(); }

    std::string errorOf(std::string text) {
        EXPECT_FALSE(tryRead(std::move(text)));
        return said;
    }

    static std::vector<std::string_view> inputNames(const Netlist& netlist, std::size_t gate) {
        std::vector<std::string_view> names;
        for (const auto net : netlist.inputsOf(netlist.gates.at(gate))) names.push_back(netlist.nets[net].name);
        return names;
    }

    std::string said;

private:
    SourceManager sources_;
};

TEST_F(Bench, ReadsKeywordsInAnyCaseAndNetsBeforeTheirDrivers) {
    const Netlist netlist = read("input(a)\nOutput ( y )\ny = nand(q, a, a)\nq = Dff(b)\nb = BUFF(a)\nk = vdd\n");
    EXPECT_EQ(netlist.name, "c");
    std::vector<Function> functions;
    functions.reserve(netlist.gates.size());
    for (const Netlist::Gate& gate : netlist.gates) functions.push_back(gate.function);
    EXPECT_THAT(functions, ElementsAre(Function::Nand, Function::FlipFlop, Function::Buffer, Function::One));
    EXPECT_THAT(inputNames(netlist, 0), ElementsAre("q", "a", "a"));
    EXPECT_EQ(said, "");
}

TEST_F(Bench, TakesAnyNetName) {
    const Netlist netlist = read("INPUT(1)\nINPUT(u.d[3])\nINPUT(d(2))\nINPUT(RD#) # strobe\nINPUT(AND)\n"
                                 "OUTPUT(INPUT)\nINPUT = OR(1, u.d[3], d(2), RD#, AND)\ny(0) = NOT(1)");
    EXPECT_THAT(inputNames(netlist, 0), ElementsAre("1", "u.d[3]", "d(2)", "RD#", "AND"));
    EXPECT_EQ(netlist.nets[netlist.gates[1].output].name, "y(0)");
    EXPECT_EQ(said, "");
}

TEST_F(Bench, TakesAnyLineEndingAndListsThatGoOn) {
    const Netlist netlist = read("INPUT(a)\r\nINPUT(b);\rOUTPUT(y)\n\ny\xC2\xA0=\tXOR(a, # first\n  b)\r\n\x1A");
    EXPECT_THAT(inputNames(netlist, 0), ElementsAre("a", "b"));
}

TEST_F(Bench, LetsOutputsRepeatAndShowInputs) {
    const Netlist netlist = read("INPUT(a)\nOUTPUT(a)\nOUTPUT(a)\n");
    ASSERT_EQ(netlist.outputs.size(), 2);
    EXPECT_EQ(netlist.outputs[1].net, netlist.inputs[0].net);
}

TEST_F(Bench, KeepsDrivenNetsApartThatDifferInCase) {
    EXPECT_THAT(inputNames(read("INPUT(a)\nINPUT(A)\nOUTPUT(y)\ny = OR(A, a)"), 0), ElementsAre("A", "a"));
}

TEST_F(Bench, JoinsAnUndrivenNameToTheNetThatDiffersOnlyInCase) {
    const Netlist netlist = read("OUTPUT(Y)\nINPUT(G0)\ny = NOT(g0)");
    EXPECT_THAT(inputNames(netlist, 0), ElementsAre("G0"));
    EXPECT_EQ(netlist.outputs[0].net, netlist.gates[0].output);
    EXPECT_EQ(netlist.nets.size(), 2);
    EXPECT_THAT(said, HasSubstr("3:9: warning: nothing drives net 'g0', so it is taken to be 'G0'"));
}

TEST_F(Bench, WarnsOfAnUndrivenNet) {
    read("OUTPUT(y)\ny = NOT(lost)\n");
    EXPECT_THAT(said, StartsWith("dir/c.bench:2:9: warning: nothing drives net 'lost', so it is X"));
}

TEST_F(Bench, TakesUndrivenSuppliesForConstants) {
    const Netlist netlist = read("INPUT(GND)\nOUTPUT(y)\ny = AND(vdd, GND)\n");
    ASSERT_EQ(netlist.gates.size(), 2);
    EXPECT_EQ(netlist.gates[1].function, Function::One);
    EXPECT_EQ(said, "");
}

TEST_F(Bench, ShowsBothDriversOfANet) {
    EXPECT_THAT(errorOf("OUTPUT(a)\nINPUT(a)\na = NOT(a)\n"),
                testing::AllOf(HasSubstr("3:1: error: net 'a' has two drivers"), HasSubstr("2:7: note:")));
}

TEST_F(Bench, PointsAtWhatIsWrongInALine) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"y = NAMD(a)", "3:5: error: unknown gate 'NAMD'; the gates are AND, NAND"},
        {"y = NOT(a, a)", "3:5: error: NOT takes one input, but has 2"},
        {"y = DFF()", "3:5: error: DFF takes one input, but has 0"},
        {"y = AND()", "3:5: error: AND needs at least one input"},
        {"y = GND(a)", "3:5: error: GND is a constant"},
        {"y = AND(a a)", "3:11: error: expected ',' or ')', but found 'a'"},
        {"y = AND(a,,a)", "3:11: error: expected the name of a net, but found ','"},
        {"y = AND(a\nz = NOT(a)", "3:10: error: expected ',' or ')', but found the end of the line"},
        {"y = AND(a, ", "error: expected the name of a net, but found the end of the file"},
        {"y = NOT(a) z", "3:12: error: expected the end of the line, but found 'z'"},
        {"y =", "3:4: error: expected a gate"},
        {"y NOT(a)", "3:1: error: expected INPUT(net), OUTPUT(net) or net = GATE(net, ...), but found 'y'"},
        {"INPUT b", "3:7: error: expected '('"},
        {"y = LUT 0x4 (a)", "3:9: error: the truth table has 3 bits, but a LUT of 1 inputs has only 2"},
        {"y = LUT 0xg (a)", "3:9: error: expected a truth table in hexadecimal"},
        {"y = LUT (a)", "3:9: error: expected a truth table in hexadecimal"},
        {"y = mux(a, a)", "3:5: error: mux takes 3 inputs, but has 2"},
        {"y = DFFRSE(a, gnd, a, gnd, gnd)", "3:20: error: not supported: a DFFRSE with a control"},
    };
    for (const auto& [line, error] : faults) EXPECT_THAT(errorOf("INPUT(a)\nOUTPUT(y)\n" + line), HasSubstr(error));
}

TEST_F(Bench, SaysOnceWhatAFileIsThatHoldsNoCircuit) {
    EXPECT_THAT(errorOf("\n\n<!DOCTYPE html>\n<html>\n<body>c17</body>\n"),
                HasSubstr("3:1: error: this is an HTML page"));
    EXPECT_THAT(said, testing::Not(HasSubstr("expected")));
    EXPECT_THAT(errorOf("# c17\n\n"), HasSubstr("holds no circuit"));
    EXPECT_THAT(errorOf("INPUT(a)\nb = NOT(a)\n"), HasSubstr("has no outputs"));
    EXPECT_THAT(errorOf(std::string("PK\3\4\0\0", 6)), HasSubstr("not a text file"));
}

class Isc : public Bench {
protected:
    // The sample with one piece of it replaced.
    std::string errorWith(const std::string& right, const std::string& wrong) {
        std::string text = sample;
        return errorOf(text.replace(text.find(right), right.size(), wrong));
    }

    const std::string sample = "* a title\n"
                               "1 a inpt 2 0 >sa0 >sa1\n"
                               "2 a1 from a >sa1\n"
                               "3 a2 FROM a\n"
                               "4 b(7) inpt 1 0\n"
                               "5 t inpt 0 0\n"
                               "9 y nand 0 3 >sa1 * the output\n"
                               "  2 4\r\n"
                               "  3\n";
};

TEST_F(Isc, JoinsBranchesToTheirStemAndTakesUnreadNodesForOutputs) {
    const Netlist netlist = read(sample);
    EXPECT_THAT(inputNames(netlist, 0), ElementsAre("a", "b(7)", "a"));
    EXPECT_EQ(netlist.gates[0].function, Function::Nand);
    ASSERT_EQ(netlist.inputs.size(), 3);
    ASSERT_EQ(netlist.outputs.size(), 2);
    EXPECT_EQ(netlist.outputs[0].net, netlist.inputs[2].net);
    EXPECT_EQ(netlist.outputs[1].net, netlist.gates[0].output);
    EXPECT_EQ(said, "");
}

TEST_F(Isc, PointsAtWrongCountsAndReferences) {
    EXPECT_THAT(errorWith("0 3", "0 4"), HasSubstr("7:12: error: node 'y' has a fan-in of 4, but its list holds 3"));
    EXPECT_THAT(errorWith("0 3", "0 2"), HasSubstr("7:12: error: node 'y' has a fan-in of 2, but its list holds 3"));
    EXPECT_THAT(errorWith("inpt 2", "inpt 3"), HasSubstr("2:10: error: node 'a' has a fan-out of 3, but"));
    EXPECT_THAT(errorWith("inpt 1 0", "inpt 1 1"), HasSubstr("5:15: error: an input has a fan-in of 0"));
    EXPECT_THAT(errorWith("2 4", "2 8"), HasSubstr("8:5: error: no node has the address 8"));
    EXPECT_THAT(errorWith("2 4", "3 4"), HasSubstr("3:3: error: no gate reads branch 'a1'"));
    EXPECT_THAT(errorWith("from a", "from c"), HasSubstr("3:11: error: no input or gate is called 'c'"));
    EXPECT_THAT(errorWith("5 t", "4 t"), HasSubstr("6:1: error: two nodes have the address 4"));
    EXPECT_THAT(errorWith("nand", "nond"), HasSubstr("7:5: error: unknown node type 'nond'"));
    EXPECT_THAT(errorWith("nand", "not"), HasSubstr("error: NOT takes one input, but has 3"));
    EXPECT_THAT(errorWith("t inpt 0 0", "t inpt 0"), HasSubstr("6:11: error: expected the fan-in, a number"));
}

} // namespace
} // namespace vsim::frontend
