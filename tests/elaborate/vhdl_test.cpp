// What the Design of some VHDL is made of. How it behaves is tested by the files in tests/cases.
#include "elaborate/elaborate.h"
#include "elaborate/lower/footprint.h"
#include "frontend/analysis/compilation.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/text/source_manager.h"
#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/design/names.h"

#include <gmock/gmock.h>

namespace vsim::elaborate {
namespace {

using testing::ElementsAre;
using testing::SizeIs;

const std::string ieee = "library ieee; use ieee.std_logic_1164.all;\n";
const std::string inverter = R"(
    entity inverter is generic (tpd : time := 1 ns); port (a : in bit; y : out bit := '1'); end;
    architecture rtl of inverter is begin y <= not a after tpd; end;
)";

rt::Design elaborated(const std::string& text) {
    frontend::SourceManager sources;
    frontend::NameTable names;
    frontend::Diagnostics diagnostics(sources);
    frontend::Compilation compilation(sources, names, diagnostics);
    compilation.addSource(sources.add("test.vhd", text));
    std::optional<rt::Design> design;
    if (compilation.analyse()) design = elaborate(compilation, names, diagnostics, {.top = "top"});
    if (!design) throw std::runtime_error(diagnostics.text());
    return *std::move(design);
}

TEST(Vhdl, SignalsOfPackagesHaveNames) {
    const rt::Design design = elaborated(R"(
        package wires is signal lines : bit_vector(3 downto 2); end;
        entity top is port (a : in bit); end;
        architecture net of top is begin work.wires.lines(2) <= not a; end;)");
    ASSERT_THAT(design.gates, SizeIs(1));
    EXPECT_EQ(rt::namesOf(design, {&design.gates[0].output, 1}).front().path, "work.wires.lines(2)");
}

TEST(Vhdl, PortsShareTheNetsOfTheirActuals) {
    const rt::Design design = elaborated(inverter + R"(
        entity top is port (a : in bit; y : out bit); end;
        architecture net of top is
          component inverter port (a : in bit; y : out bit); end component;
          signal between : bit;
        begin
          u1 : inverter port map (a, between);
          u2 : inverter port map (between, y);
        end;)");
    EXPECT_THAT(design.nets, SizeIs(3));
    ASSERT_THAT(design.gates, SizeIs(2));
    EXPECT_THAT(design.inputsOf(design.gates[0]), ElementsAre(design.ports[0].driven[0]));
    EXPECT_THAT(design.inputsOf(design.gates[1]), ElementsAre(design.gates[0].output));
    EXPECT_THAT(design.ports[1].sampled, ElementsAre(design.gates[1].output));
    EXPECT_EQ(design.nets[indexOf(design.gates[1].output)].initial, 1);
}

TEST(Vhdl, InstancesWithEqualGenericsShareTheirCode) {
    const rt::Design design = elaborated(R"(
        entity ticker is generic (period : time); end;
        architecture run of ticker is begin process begin wait for period; report "tick"; end process; end;
        entity top is end;
        architecture net of top is begin
          g : for i in 0 to 3 generate u : entity work.ticker generic map ((i mod 2 + 1) * 1 ns); end generate;
        end;)");
    ASSERT_THAT(design.processes, SizeIs(4));
    EXPECT_EQ(design.processes[0].code, design.processes[2].code);
    EXPECT_NE(design.processes[0].code, design.processes[1].code);
}

TEST(Vhdl, ProcessesAreListedInTheOrderOfElaboration) {
    const rt::Design design = elaborated(R"(entity leaf is end; architecture run of leaf is begin assert false; end;
        entity top is end; architecture net of top is begin
          assert false;
          u : entity work.leaf;
          assert false;
        end;)");
    std::vector<std::uint32_t> lines;
    lines.reserve(design.processes.size());
    for (const rt::Process& process : design.processes) lines.push_back(process.place.line);
    EXPECT_THAT(lines, ElementsAre(3, 1, 5));
}

TEST(Vhdl, NetsAreNamedThroughGeneratesAndInstances) {
    const rt::Design design = elaborated(R"(
        entity leaf is end;
        architecture rtl of leaf is signal v : bit_vector(5 downto 4); begin v(4) <= '1'; end;
        entity top is end;
        architecture net of top is begin g : for i in 7 to 8 generate u : entity work.leaf; end generate; end;)");
    ASSERT_THAT(design.gates, SizeIs(2));
    EXPECT_EQ(rt::namesOf(design, {&design.gates[1].output, 1})[0].path, "g(8).u.v(4)");
}

TEST(Vhdl, JunctionsFollowThoseThatTheyReadAndStartResolved) {
    const rt::Design design = elaborated(ieee + R"(
        entity pair is port (y : out std_logic := 'L'); end;
        architecture rtl of pair is begin y <= '0'; y <= '1'; end;)" +
                                         ieee + R"(
        entity top is port (y : out std_logic := 'H'); end;
        architecture net of top is begin y <= 'Z'; u : entity work.pair port map (y); end;)");
    ASSERT_THAT(design.junctions, SizeIs(2));
    EXPECT_THAT(design.junctions[1].sources, testing::Contains(design.junctions[0].output));
    EXPECT_TRUE(design.nets[indexOf(design.junctions[0].output)].hidden);
    EXPECT_EQ(design.nets[indexOf(design.junctions[0].output)].initial, rt::logic::l);
    EXPECT_EQ(design.nets[indexOf(design.ports[0].sampled[0])].initial, rt::logic::w);
}

TEST(Vhdl, ALoneDriverOfAnInoutPortNeedsNoJunction) {
    const rt::Design design = elaborated(ieee + R"(
        entity pad is port (pin : inout std_logic); end;
        architecture rtl of pad is begin pin <= not pin after 1 ns; end;)" +
                                         ieee + R"(
        entity top is end;
        architecture net of top is signal s : std_logic; begin u : entity work.pad port map (s); end;)");
    EXPECT_THAT(design.nets, SizeIs(1));
    EXPECT_THAT(design.junctions, SizeIs(0));
}

TEST(Vhdl, OnlyTheDriversOfObservedNetsLoseTheirTables) {
    const rt::Design design = elaborated(R"(
        entity top is port (a, b : in bit); end;
        architecture net of top is signal y, z : bit; begin y <= a and b; z <= a or b; assert not y'active; end;)");
    EXPECT_THAT(design.gates, SizeIs(1));
    EXPECT_THAT(design.processes, SizeIs(2));
}

TEST(RunTable, GivesEachScalarOneNumberOnceItIsMerged) {
    RunTable table;
    table.numberOf({nullptr, 12, 4});
    EXPECT_EQ(table.numberOf({nullptr, 13, 2}), 1);
    EXPECT_EQ(table.numberOf({nullptr, 16, 1}), 4);
    EXPECT_FALSE(table.overlaps());
    table.numberOf({nullptr, 10, 3});
    EXPECT_TRUE(table.overlaps());

    table = table.merged();
    EXPECT_EQ(table.numberOf({nullptr, 10, 3}), 0);
    EXPECT_EQ(table.numberOf({nullptr, 12, 4}), 2);
    EXPECT_FALSE(table.overlaps());
}

} // namespace
} // namespace vsim::elaborate
