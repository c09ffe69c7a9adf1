// Fuzzes the reader of vector files, for a netlist and for an entity with ports of every kind.
#include "elaborate/elaborate.h"
#include "frontend/analysis/compilation.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"
#include "tools/vsim/system/text_file.h"
#include "vhdl-rt/vectors/row_writer.h"

namespace vsim::fuzz {
namespace {

rt::Design designWithEveryPort() {
    Source source("ports.vhd", R"(
        package kinds is
          type colour is (red, green, x, \Odd one\);
          type pair is record flag : boolean; level : integer range -3 to 300; end record;
          type grid is array (0 to 1, 1 downto 0) of bit;
        end;
        library ieee; use ieee.std_logic_1164.all, work.kinds.all;
        entity ports is
          port (clk, a : in std_logic; data : in std_logic_vector(4 downto 0); count : in integer; hue : in colour;
                both : in pair; cells : in grid; letter : in character; pin : inout std_logic;
                sum : out bit_vector(1 to 4); total : out natural; shade : out colour);
        end;
        architecture empty of ports is begin end;)");
    frontend::NameTable names;
    frontend::Compilation compilation(source.sources, names, source.diagnostics);
    compilation.addSource(source.file);
    require(compilation.analyse(), "the entity is right");
    return elaborate::elaborate(compilation, names, source.diagnostics).value();
}

bool readsAllRows(const rt::Design& design, const std::string& path) {
    Silence console;
    rt::Harness harness = rt::makeHarness(design, {});
    try {
        const std::unique_ptr<rt::Rows> rows = rt::readRows(design, harness, cli::openText(path), console);
        // Spelling a row looks each value up, and so finds one that is not of its type.
        const rt::RowWriter writer(design, harness.inputs, rt::RowWriter::Style::Words, false);
        std::vector<std::byte> row(harness.inputs.rowBytes);
        std::string text;
        for (rt::Expectation expected; rows->next(row.data(), expected);) {
            require(expected.values.empty() || expected.values.size() == harness.outputs.all.size(),
                    "a row expects something of every output or of none");
            writer.append(row.data(), text);
        }
        return true;
    } catch (const rt::InputError& error) {
        require(error.where().file == path, "an error names the file");
        return false;
    }
}

} // namespace

bool tryVectors(std::string_view input) {
    static const rt::Design bits = designOfBench("INPUT(a)\nINPUT(b)\nINPUT(c)\nINPUT(d)\nINPUT(e)\n"
                                                 "OUTPUT(p)\nOUTPUT(q)\np = BUFF(a)\nq = NOT(e)\n");
    static const rt::Design typed = designWithEveryPort();
    const std::string path = pathTo(input);
    const bool suitsBits = readsAllRows(bits, path);
    return readsAllRows(typed, path) || suitsBits;
}

} // namespace vsim::fuzz
