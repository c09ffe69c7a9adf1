#include "frontend/analysis/compilation.h"
#include "frontend/diagnostics/diagnostics.h"
#include "frontend/text/source_manager.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace vsim::frontend {
namespace {

using namespace ast;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

const std::string useLogic = "library ieee; use ieee.std_logic_1164.all;\n";

// Sources, analysed together.
struct Analysed {
    explicit Analysed(const std::vector<std::string>& texts, Standard standard = Standard::Any)
        : compilation(sources, names, diagnostics, standard) {
        for (const std::string& text : texts) compilation.addSource(sources.add("test.vhd", text));
        accepted = compilation.analyse();
    }

    const Body& lastBody() const { return compilation.units().back()->as<Architecture>().body; }
    const Expr& lastInitialValue() const { return *lastBody().region->objects.back()->initial; }
    const Instance& instance(std::size_t index) const { return lastBody().statements[index]->as<Instance>(); }
    std::string nameOf(const Expr* name) const { return std::string(names.text(objectOf(*name)->name)); }

    SourceManager sources;
    NameTable names;
    Diagnostics diagnostics{sources};
    Compilation compilation;
    bool accepted = false;
};

std::string design(const std::string& declarations, const std::string& statements = "") {
    return useLogic + "entity e is generic (g : natural := 1); port (i : in bit; o : out bit); end;\n" +
           "architecture a of e is\n" + declarations + "\nbegin\n" + statements + "\nend;";
}

std::string process(const std::string& declarations, const std::string& statements) {
    return design("", "process " + declarations + " begin " + statements + " end process;");
}

const std::string cell = "entity c is generic (t : time := 1 ns); port (a : in bit_vector(0 to 1); y : out bit); end;"
                         "architecture one of c is begin end; architecture two of c is begin end;\n";
const std::string component = "component c port (y : out bit; a : in bit_vector(0 to 1)); end component;";

TEST(Analysis, FoldsWhatIsLocallyStatic) {
    const std::vector<std::pair<std::string, std::int64_t>> cases{
        {"constant k : integer := 2**31 - 1;", 2147483647},
        {"constant k : integer := (-7) mod 3 + (-7) rem 3 * 10;", -8},
        {"constant k : time := 1.5 ns * 2;", 3'000'000},
        {"constant k : integer := 1 us / 1 ns;", 1000},
        {"constant k : integer := integer(2.5) + character'pos('A');", 68},
        {"constant k : std_logic := std_logic'succ('0');", 3},
        {"constant s : string := \"abc\"; constant k : integer := s'right * s'length;", 9},
        {"type t is array (3 downto 1) of integer; constant v : t := (7, 8, 9); constant k : integer := v(1);", 9},
        {"attribute n : integer; attribute n of a : architecture is 4; constant k : integer := a'n;", 4},
    };
    for (const auto& [text, value] : cases) {
        const Analysed analysed({design(text)});
        ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
        ASSERT_TRUE(analysed.lastInitialValue().is<Literal>()) << text;
        EXPECT_EQ(analysed.lastInitialValue().as<Literal>().value, value) << text;
    }
}

TEST(Analysis, LeavesUnfoldedWhatItCannotKnowOrWouldFail) {
    for (const char* text :
         {"constant k : integer := g + 1;", "constant k : integer := 1 / 0;",
          "constant k : integer := integer'high + 1;",
          "function \"+\"(a, b : integer) return integer is begin return 0; end; constant k : integer := 1 + 2;",
          "type t is array (0 to 1) of integer; constant v : t := (1 => 5, 2 => 6); constant k : integer := v(1);"}) {
        const Analysed analysed({design(text)});
        ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
        EXPECT_FALSE(analysed.lastInitialValue().is<Literal>()) << text;
    }
}

TEST(Analysis, BuiltInKeysAreTheSameUnderEveryStandard) {
    for (const Standard standard : {Standard::Vhdl87, Standard::Vhdl93, Standard::Vhdl2008, Standard::Any}) {
        const Analysed analysed(
            {design("constant v : std_logic_vector := \"01\"; constant k : std_logic_vector := v and v;")}, standard);
        ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
        EXPECT_EQ(analysed.lastInitialValue().as<Call>().callee->builtinKey,
                  "std_logic_1164.and(std_ulogic_vector,std_ulogic_vector):std_ulogic_vector");
    }
}

TEST(Analysis, LogicVectorsAreOneTypeOnlyAfter1993) {
    const std::string text =
        design("signal r : std_logic_vector(0 to 1); signal u : std_ulogic_vector(0 to 1);", "r <= u;");
    EXPECT_TRUE(Analysed({text}).accepted);
    EXPECT_FALSE(Analysed({text}, Standard::Vhdl93).accepted);
}

TEST(Analysis, OlderCodeMayOverloadOnBothLogicVectors) {
    const std::string both = "function f(u : std_ulogic_vector) return bit is begin return '0'; end;"
                             "function f(r : std_logic_vector) return bit is begin return '1'; end;";
    for (const auto& [type, formal] : {std::pair("std_logic_vector", "r"), std::pair("std_ulogic_vector", "u")}) {
        const Analysed analysed({design(both + "constant v : " + type + " := \"01\"; constant k : bit := f(v);")});
        ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
        EXPECT_EQ(analysed.names.text(analysed.lastInitialValue().as<Call>().callee->parameters[0]->name), formal);
    }
    EXPECT_FALSE(Analysed({design(both)}, Standard::Vhdl2008).accepted);
}

TEST(Analysis, ArgumentsComeInParameterOrderWithDefaults) {
    const Analysed analysed(
        {design("function f(a : integer; b : integer := 2; c : integer) return bit is begin return '0'; end;"
                "constant k : bit := f(c => 3, a => 1);")});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    std::vector<std::int64_t> values;
    for (const Association& each : analysed.lastInitialValue().as<Call>().arguments)
        values.push_back(each.actual->as<Literal>().value);
    EXPECT_THAT(values, ElementsAre(1, 2, 3));
}

TEST(Analysis, AConcurrentAssignmentWaitsOnTheStaticPrefixesThatItReads) {
    const Analysed analysed({design("signal v, w : bit_vector(0 to 3); signal n : integer;", "o <= v(g) and w(n);")});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    const auto sensitivity = analysed.lastBody().statements[0]->as<Process>().sensitivity;
    ASSERT_EQ(sensitivity.size(), 3U);
    EXPECT_TRUE(sensitivity[0]->is<Indexed>());
    EXPECT_TRUE(sensitivity[1]->is<ObjectRef>());
    EXPECT_EQ(analysed.nameOf(sensitivity[2]), "n");
}

TEST(Analysis, APortMapKeepsPartsAndConversionsApart) {
    const Analysed analysed(
        {design(component + "signal s : std_logic; function f(x : std_logic) return bit is begin return '0'; end;",
                "u : c port map (a(1) => f(s), a(0) => i, to_stdulogic(y) => s);")});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    const auto ports = analysed.instance(0).maps.ports;
    ASSERT_EQ(ports.size(), 3U);
    EXPECT_TRUE(ports[0].toActual && !ports[0].part && !ports[0].toFormal);
    EXPECT_TRUE(ports[1].toFormal && ports[1].part);
    EXPECT_EQ(analysed.nameOf(ports[1].actual), "s");
}

TEST(Analysis, ADefaultBindingConnectsByName) {
    Analysed analysed({cell + design(component, "u : c port map (o, \"00\"); v : c port map (open, \"11\");")});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    const Binding* binding = analysed.compilation.bindingOf(analysed.instance(0));
    ASSERT_NE(binding, nullptr);
    EXPECT_EQ(binding, analysed.compilation.bindingOf(analysed.instance(1)));
    EXPECT_EQ(binding->maps.generics[0].actual, nullptr);
    EXPECT_EQ(analysed.nameOf(binding->maps.ports[0].actual), "a");
    EXPECT_EQ(analysed.names.text(analysed.compilation.architecture(*binding->entity)->name), "two");
}

TEST(Analysis, ADefaultBindingThatDoesNotFitSaysWhy) {
    Analysed analysed({cell + design("component c port (z : out bit); end component;", "u : c port map (o);")});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    EXPECT_EQ(analysed.compilation.bindingOf(analysed.instance(0)), nullptr);
    EXPECT_THAT(analysed.diagnostics.text(), HasSubstr("entity 'c' has no port 'z'"));
}

TEST(Analysis, AConfigurationAddsToASpecification) {
    const Analysed analysed(
        {cell + design(component + "for all : c use entity work.c(one);", "u : c port map (o, \"00\");") +
         "configuration f of e is for a for u : c generic map (t => 2 fs); end for; end for; end;"});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    const Binding& binding = *analysed.compilation.units().back()->as<Configuration>().block->components[0].binding;
    EXPECT_EQ(analysed.names.text(binding.architecture), "one");
    EXPECT_EQ(binding.maps.generics[0].actual->as<Literal>().value, 2);
    EXPECT_EQ(binding.maps.ports.size(), 2U);
}

TEST(Analysis, SourcesComeInAnyOrderAndUnusedCellsAreNoTops) {
    const Analysed analysed({"use work.p.all; architecture a of top is begin u : entity work.c port map (k); end;",
                             "entity top is end;", cell + "entity spare is end;",
                             "package p is constant k : bit_vector := \"01\"; end;"});
    ASSERT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    const auto tops = analysed.compilation.topCandidates();
    ASSERT_EQ(tops.size(), 1U);
    EXPECT_EQ(analysed.names.text(tops[0]->name), "top");
}

TEST(Analysis, ALongChainOfOperatorsTakesNoStack) {
    std::string chain = "o <= i";
    for (int count = 0; count < 9000; ++count) chain += " xor i";
    EXPECT_TRUE(Analysed({design("", chain + ";")}).accepted);
}

TEST(Analysis, AcceptsValidCode) {
    const std::vector<std::string> cases{
        design("component c port (y : out std_logic); end component;", "u : c port map (to_bit(y) => o);"),
        design("signal s : std_logic; signal v : std_logic_vector(3 downto 0);",
               "process (all) begin if s then v <= (others => s) when or v else x\"F\"; end if;"
               "case? v is when \"1---\" => report to_string(v) & to_hstring(v); when others => std.env.stop; end "
               "case?; end process;"),
        design("", "x : if g = 0 generate o <= i; elsif g = 1 generate o <= o; else generate end generate;"
                   "y : case g generate when 0 => when others => end generate;"),
        design(
            "type p is protected procedure add(n : integer); impure function sum return integer; end protected;"
            "type p is protected body variable total : integer := 0;"
            "procedure add(n : integer) is begin total := total + n; end;"
            "impure function sum return integer is begin return total; end; end protected body; shared variable v : p;",
            "process begin v.add(v.sum); wait; end process;"),
        std::string("context x is library ieee; use ieee.std_logic_1164.all; end; ") +
            "context work.x; entity e is port (p : std_logic); end;",
        useLogic +
            "package p is type integer_vector is array (0 to 1) of integer; function to_hstring(v : std_logic_vector) "
            "return string; end;" +
            "use work.p.all;" +
            design("signal n : integer_vector; signal v : std_logic_vector(0 to 3);",
                   "assert false report to_hstring(v);"),
        process("type node; type link is access node; type node is record more : link; v : bit_vector(0 to 1); end "
                "record; variable l : link;",
                "l := new node'(null, \"01\"); l.more := l; o <= l.more.all.v(1); deallocate(l); wait;"),
        design("signal s : std_logic bus; signal v : bit_vector(0 to 3); disconnect s : std_logic after 1 ns;",
               "b : block (i = '1') generic (g : natural); generic map (g); port (v : bit; open_now : boolean); port "
               "map (v(g), guard);"
               "begin s <= guarded '1'; end block;"),
        process("use std.textio.all; file f : text is out \"name\"; variable l : line;",
                "write(l, now, left, 3); writeline(f, l); wait;"),
        process("variable n : natural; alias a : integer is n;", "wait;"),
        design("component c generic (g : natural := g); end component; alias d is c; for u : d use open;", "u : d;"),
        process("constant g : natural := g + 1;", "wait;"),
        process("variable v : bit_vector(0 to 1);", "if false then v := \"1\"; v(9) := '1'; end if; wait;"),
    };
    for (const std::string& text : cases) {
        const Analysed analysed({text});
        EXPECT_TRUE(analysed.accepted) << analysed.diagnostics.text();
    }
}

struct Mistake {
    std::string text;
    const char* message;
    Standard standard = Standard::Any;
};

void expectEachOnce(const std::vector<Mistake>& cases) {
    for (const Mistake& mistake : cases) {
        const Analysed analysed({mistake.text}, mistake.standard);
        EXPECT_FALSE(analysed.accepted) << mistake.text;
        EXPECT_EQ(analysed.diagnostics.errorCount(), 1U) << analysed.diagnostics.text();
        EXPECT_THAT(analysed.diagnostics.text(), HasSubstr(mistake.message));
        EXPECT_THAT(analysed.diagnostics.text(), Not(HasSubstr("not supported")));
    }
}

TEST(Analysis, ReportsEachMistakeOnceAndSaysWhatItIs) {
    const std::string vector = "variable v : bit_vector(0 to 1);";
    const std::vector<Mistake> cases{
        {design("signal ready : bit;", "o <= raedy and raedy;"), "did you mean 'ready'?"},
        {"entity e is port (a : std_logic; b : std_logic); end;", "use ieee.std_logic_1164.all;'"},
        {"use ieee.std_logic_1164.all; entity e is port (a : std_logic); end;", "add 'library ieee;'"},
        {"use work.gone.all; entity e is port (a : t); end; architecture a of e is begin end;", "has no unit 'gone'"},
        {"use work.q.all; package p is end; use work.p.all; package q is end;", "depends on itself"},
        {"architecture a of e is begin end; entity e is end;", "must come before", Standard::Vhdl93},
        {design("signal s : bit; signal s : bit;"), "signal 's' is declared here"},
        {design("signal s : nothing;", "s <= s + 1; o <= s(2).f;"), "'nothing' is not declared"},
        {design("constant g2 : integer := g2;"), "before its declaration ends"},
        {design("constant k : natural := -1;"), "-1 is outside the range"},
        {design("constant k : real range 0.0 to 1.0 := 1.5;"), "1.5 is outside the range"},
        {design("constant k : integer := 1 / 0;"), "divides by zero", Standard::Vhdl93},
        {"entity e is generic (a : integer; b : integer := a); end;", "in the list that declares it", Standard::Vhdl93},
        {process("procedure p(x : out bit) is begin end; variable v : bit;", "p((v));"), "must be a variable"},
        {design("variable v : bit;"), "cannot stand in an architecture"},
        {design("function f return bit;"), "has no body"},
        {design("type t is array (0 to 1, 0 to 1) of bit; constant k : t := (\"01\", \"011\");"), "has 3 elements"},
        {design("", "o <= 1;"), "type bit is needed"},
        {design("", "o <= i + i;"), "no visible operator \"+\""},
        {design("", "i <= '1';"), "cannot be assigned"},
        {design("", "o <= o;"), "cannot be read", Standard::Vhdl93},
        {design("", "assert '0' = '0';"), "more than one meaning"},
        {design("", "x : if i = '1' generate end generate;"), "must be static"},
        {design(component, "u : c port map (y => o);"), "port 'a' of component 'c' needs an actual"},
        {design(component, "u : c port map (y => o, a(0) => i);"), "no choice covers 1"},
        {design(component, "u : c port map (i, \"00\");"), "cannot be connected"},
        {design(component, "u : c port map (yy => o, a => \"00\");"), "no formal 'yy'"},
        {process("", "case i is when '0' => null; end case;"), "no choice covers '1'"},
        {process(vector, "case v is when \"00\" | \"00\" => null; when others => null; end case;"), "chosen twice"},
        {process(vector, "(v(0), v(0)) := v;"), "stands twice"},
        {process(vector, "v := \"1\";"), "has 1 elements", Standard::Vhdl93},
        {process(vector, "v := v(1 downto 0);"), "runs the other way"},
        {process(vector, "assert v = (others => '0');"), "'others' needs bounds"},
        {process("(i)", "wait;"), "may not have a wait"},
        {process("", "exit;"), "must stand in a loop"},
    };
    expectEachOnce(cases);
}

TEST(Analysis, WhatIsBoundToFailIsAnErrorOnlyUnderAStandardAndIfItIsReached) {
    const std::string declarations =
        "variable v : bit_vector(0 to 3); variable n : natural; variable r : real; variable a, b : bit;"
        "type pair is array (1 to 2) of natural; variable p : pair; subtype low is character range 'a' to 'b';"
        "type word is array (boolean range <>) of low; variable w : word(boolean); procedure q(x : natural) is begin "
        "end;";
    const std::pair<std::string, const char*> cases[] = {{"a := v(4);", "the index 4 is outside"},
                                                         {"a := v(2 to 2)(1);", "the index 1 is outside"},
                                                         {"v(0 to 1) := v(3 to 4);", "the index 4 is outside"},
                                                         {"v := v(0 to 2);", "has 3 elements, but 4"},
                                                         {"v := v and v(0 to 1);", "has 2 elements, but 4"},
                                                         {"v := (0 to 4 => '0');", "has 5 elements, but 4"},
                                                         {"p := (1, 2, 3, others => 0);", "holds only 2"},
                                                         {"v := a & (v & b);", "has 6 elements, but 4"},
                                                         {"p := (1, -1);", "-1 is outside"},
                                                         {"(a, b) := v;", "has 4 elements, but 2"},
                                                         {"w := \"az\";", "'z' is outside"},
                                                         {"n := -1;", "-1 is outside"},
                                                         {"n := n + natural'(-1);", "-1 is outside"},
                                                         {"q(-1);", "-1 is outside"},
                                                         {"r := 1.0 / 0.0;", "divides by zero"},
                                                         {"a := bit'succ('1');", "no such value"}};
    for (const auto& [statement, message] : cases) {
        expectEachOnce({{process(declarations, statement + "wait;"), message, Standard::Vhdl93}});
        const Analysed relaxed({process(declarations, statement + "wait;")});
        const Analysed guarded({process(declarations, "if i = '1' then " + statement + " end if; wait;")},
                               Standard::Vhdl93);
        for (const Analysed* each : {&relaxed, &guarded}) {
            EXPECT_TRUE(each->accepted) << statement;
            EXPECT_EQ(each->diagnostics.warningCount(), 1U) << statement;
        }
        EXPECT_EQ(Analysed({process(declarations, "if false then " + statement + " end if; wait;")}).diagnostics.text(),
                  "");
    }
}

TEST(Analysis, WarnsOfAProcessThatNeverWaits) {
    EXPECT_THAT(Analysed({process("", "o <= i;")}).diagnostics.text(), HasSubstr("never lets time pass"));
    EXPECT_EQ(Analysed({process("procedure p is begin wait; end;", "p;")}).diagnostics.text(), "");
}

TEST(Analysis, HoldsSourcesToTheFinerRules) {
    expectEachOnce({
        {process("procedure w; function f return bit is begin w; return '0'; end; procedure w is begin wait; end;", ""),
         "a function may not call"},
        {process("variable v : bit; procedure w; function f return bit is begin w; return '0'; end; procedure w is "
                 "begin v := '1'; end;",
                 ""),
         "may not call impure", Standard::Vhdl93},
        {design("procedure w; procedure x is begin w; end; procedure w is begin wait; end;",
                "process (i) begin x; end process;"),
         "which waits"},
        {process("type m is array (1 to 2, 1 to 2) of bit; procedure q(a : m) is begin end;",
                 "q(a(1, 1) => i, a(1, 2) => i, a(2, 1) => i);"),
         "no choice covers 2"},
        {process("type r is record v : string(1 to 1); end record; procedure q(a : r) is begin end;",
                 "q(a.v(1) => 'x', a.v => \"x\");"),
         "already associated"},
        {process("procedure q(a : bit_vector; b : bit) is begin end;", "q(a(0) => i, b => i, a(1) => i);"),
         "must follow each other", Standard::Vhdl93},
        {design("component c port (a : bit_vector(0 to 1)); end component; signal s : bit_vector(0 to 2);",
                "u : c port map (s);"),
         "has 3 elements, but 2"},
        {design("component c end component;", "u : postponed c;"), "cannot be postponed"},
        {design("component c end component; for u, u : c use open;", "u : c;"), "already configured"},
        {process("variable v : bit;", "(v) := i;"), "cannot stand in parentheses"},
        {process("variable v : bit;", "(0 | 1 => v) := bit_vector'(\"00\");"), "several choices"},
        {process("", "case g is when 1 / 0 => null; when others => null; end case;"), "divides by zero",
         Standard::Vhdl93},
        {process("", "case g is when g => null; when others => null; end case;"), "must be locally static",
         Standard::Vhdl93},
        {process("variable v : std_logic_vector(0 to 1);",
                 "case? v is when \"1-\" => null; when \"-H\" => null; when others => null; end case?;"),
         "matches both", Standard::Vhdl2008},
        {design("signal s : bit_vector(0 to 1);", "o <= bit_vector(s)(0);"), "a type conversion is no name"},
        {design("", "o <= \"and\"(l => i, r => i);"), "have no names", Standard::Vhdl93},
        {design(
             "component c port (a : bit); end component; function f(signal x : bit) return bit is begin return x; end;",
             "u : c port map (f(i));"),
         "must be a constant, not a signal", Standard::Vhdl93},
        {design("", "assert true report bit'image(i);"), "needs VHDL-93", Standard::Vhdl87},
        {design("function \"sll\"(a, b : bit) return bit;"), "needs VHDL-93", Standard::Vhdl87},
        {cell + design("", "u : c port map (o);"), "write 'entity work.c'"},
        {design("alias 'x' is i;", ""), "an enumeration literal"},
        {design("alias \"+\" is integer;", ""), "alias of a function"},
        {design("alias z is integer'left;", ""), "only a value", Standard::Vhdl93},
        {design("type t; attribute z : t; type t is (x);", ""), "still incomplete"},
        {design("type t is record bit : bit; other : bit; end record;", ""), "this is field 'bit'", Standard::Vhdl93},
        {design("attribute z : bit; attribute z of all : signal is '1'; signal s : bit;", ""),
         "cannot follow a specification", Standard::Vhdl93},
        {design("signal s : bit; attribute foreign of s : signal is \"x\";", ""), "can be foreign"},
        {design("attribute z : bit; procedure q is begin end; procedure q(x : bit) is begin end; attribute z of q : "
                "procedure is '1'; constant k : bit := q'z;",
                ""),
         "needs a signature", Standard::Vhdl93},
        {design("signal s : std_logic bus; disconnect s : std_ulogic after 1 ns;", ""), "not of type std_ulogic",
         Standard::Vhdl93},
        {"package p is constant c : bit; constant d : bit := c; end;", "cannot be used before", Standard::Vhdl93},
        {"library ieee; use ieee.std_logic_1164.std_logic_vector; package p is constant c : std_logic_vector := \"Z\"; "
         "end;",
         "is not visible", Standard::Vhdl93},
        {"entity e is end; architecture a of e is begin f : for j in 0 to 3 generate end generate; end; configuration "
         "c of e is for a for f(0 to 2) end for; for f(2) end for; end for; end;",
         "already configured"},
    });
}

TEST(Analysis, SaysHowToMendTheUsualMistakes) {
    const auto with = [](const std::string& statement) {
        return design("use ieee.numeric_std.all; signal v : std_logic_vector(0 to 1); signal u : unsigned(0 to 1); "
                      "signal n : integer;",
                      "process begin " + statement + " wait; end process;");
    };
    expectEachOnce({
        {with("n := 1;"), "is assigned with '<=', not ':='"},
        {with("v <= u;"), "write std_logic_vector(...)"},
        {with("n <= v;"), "write to_integer(unsigned(...))"},
        {with("u <= unsigned(n);"), "write to_unsigned("},
        {with("v <= v + 1;"), "is no number"},
        {with("v(0) <= 1;"), "single quotes"},
        {with("v <= '0';"), "(others => '0')"},
        {with("report \"n\" & n;"), "write integer'image(...)"},
        {with("n <= to_integer(v);"), "[unsigned return natural]"},

        {"entity e is port (a : std_logic); end;", "add 'library ieee; use ieee.std_logic_1164.all;'"},
        {design("signal u : ieee.numeric_std.unsigned(0 to 1);", "u <= u + 1;"), "add 'use ieee.numeric_std.all;'"},
        {design("use ieee.numeric_std.all, ieee.std_logic_arith.all; signal a : signed(0 to 1); signal b : signed(0 to "
                "1);"),
         "more than one 'signed'"},
    });
}

TEST(Analysis, NamesWhatIsValidButNotSupported) {
    const std::vector<std::string> cases{
        "library ieee; use ieee.vital_timing.all; entity e is port (p : vitaldelaytype); end;",
        design("type t is array (natural range <>) of bit_vector;"),
        design("type t is record v : bit_vector; end record; signal s : t(v(0 to 1));"),
    };
    for (const std::string& text : cases) {
        const Analysed analysed({text});
        EXPECT_EQ(analysed.diagnostics.errorCount(), 1U) << analysed.diagnostics.text();
        EXPECT_THAT(analysed.diagnostics.text(), HasSubstr("not supported"));
    }
}

TEST(Analysis, ALibraryWithoutSourcesStandsForWork) {
    const Analysed analysed({"package p is end; library cells; use cells.p.all; entity e is end;"});
    EXPECT_TRUE(analysed.accepted);
    EXPECT_THAT(analysed.diagnostics.text(), HasSubstr("stands for work"));
}

} // namespace
} // namespace vsim::frontend
