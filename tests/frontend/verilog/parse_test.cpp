#include "frontend/verilog/parse.h"

#include <gmock/gmock.h>

namespace vsim::frontend::verilog {
namespace {

using testing::HasSubstr;

std::string spell(const Node& node) {
    std::string text = fmt::format("({} {} {} {}", static_cast<int>(node.production), static_cast<int>(node.token),
                                   node.begin.offset, node.length);
    for (const Node& child : node.children()) text += spell(child);
    return text + ')';
}

struct Parsed {
    explicit Parsed(const std::string& text, parsing::Path path = parsing::Path::Fast)
        : result(parse(sources.add("test.v", text), surroundings, arena, path)) {}

    SourceManager sources;
    Diagnostics diagnostics{sources};
    NameTable names = makeNameTable();
    Surroundings surroundings{sources, names, diagnostics};
    Arena arena;
    Parse result;
};

std::string problemOf(const std::string& text) {
    const Parsed parsed(text);
    return parsed.result.problem ? parsed.result.problem->text : "";
}

TEST(VerilogParse, RepeatedShapesGiveTheTreeOfThePlainParser) {
    std::string text = "module m(a, b, , c, d);\n";
    for (int copy = 0; copy < 100; ++copy) {
        text += "wire p, q, r = 1, s; nand #(1, 2) g(p, q[1], 1'b0), (p, , q); cell u(.a(), .b({p, q, r, s}), .c(p));\n"
                "if (p) assign q = r; if (p) assign q = r; else ; always @(posedge p) if (q) r <= 1;\n"
                "always @(posedge p) if (q) r <= 1; else begin r <= 0; r <= 0; if (p) ; if (p) ; else ; end\n";
    }
    text += "endmodule\n";
    const Parsed plain(text, parsing::Path::Plain);
    const Parsed fast(text, parsing::Path::Fast);
    ASSERT_EQ(plain.result.units.size(), 1);
    ASSERT_EQ(fast.result.units.size(), 1);
    EXPECT_TRUE(spell(*fast.result.units.front().syntax) == spell(*plain.result.units.front().syntax));
}

TEST(VerilogParse, EachModuleHasTheTimescaleBeforeIt) {
    const Parsed parsed("`timescale 10 ps/1fs\nmodule a; endmodule\n`resetall\nmodule b; endmodule");
    ASSERT_EQ(parsed.result.units.size(), 2);
    EXPECT_EQ(parsed.result.units[0].settings.timeUnit, 10'000);
    EXPECT_EQ(parsed.result.units[1].settings.timeUnit, 1'000'000);
}

TEST(VerilogParse, OnlyTheChosenBranchIsRead) {
    EXPECT_EQ(
        problemOf(
            "`define B(x, y) \\\r\n  module x; y endmodule // a comment\r\n"
            "`ifdef A\n\"open\n`ifdef B\n?\n`else\n?\n`endif\n`elsif B\n`B(m, wire w = {a, b};)\n`else\n?\n`endif"),
        "");
}

TEST(VerilogParse, ProblemsNameTheirCause) {
    EXPECT_THAT(problemOf("module m; /* "), HasSubstr("comment has no end"));
    EXPECT_THAT(problemOf("module m; wire w = 2'b12; endmodule"), HasSubstr("digit that its base lacks"));
    EXPECT_THAT(problemOf("`ifdef A\nmodule m; endmodule"), HasSubstr("no `endif"));
    EXPECT_THAT(problemOf("`timescale 1ps / 1ns"), HasSubstr("no coarser"));
    EXPECT_THAT(problemOf("module m; wire w = `W; endmodule"), HasSubstr("`W is not defined"));
    EXPECT_THAT(problemOf("module m; wire w;"), HasSubstr("'endmodule', but found the end of the file"));
    EXPECT_THAT(problemOf("module m(input logic a); endmodule"), HasSubstr("SystemVerilog"));
    EXPECT_THAT(problemOf("module m; wire w = " + std::string(100'000, '(')), HasSubstr("levels deep"));
}

} // namespace
} // namespace vsim::frontend::verilog
