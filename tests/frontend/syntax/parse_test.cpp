#include "frontend/syntax/parse.h"
#include "frontend/syntax/parser/recognize.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <random>

namespace vsim::frontend::syntax {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string repeat(std::string_view text, std::size_t times) {
    std::string result;
    for (std::size_t index = 0; index < times; ++index) result += text;
    return result;
}

std::string inPackage(const std::string& declarations) {
    return "package p is " + declarations + " end;";
}
std::string inConstant(const std::string& value) {
    return inPackage("constant c : t := " + value + ";");
}
std::string inArchitecture(const std::string& statements) {
    return "architecture a of e is begin " + statements + " end;";
}
std::string inProcess(const std::string& statements) {
    return inArchitecture("process begin " + statements + " end process;");
}

class Parse : public testing::Test {
protected:
    const DesignFile& tree(const std::string& text, Standard standard = Standard::Any) {
        const DesignFile* const file = parse(sources.add("t.vhd", text), standard, names, arena, diagnostics);
        if (file == nullptr) throw std::runtime_error(diagnostics.text());
        return *file;
    }

    const Expression& value(const std::string& text) {
        return *tree(inConstant(text)).units[0]->declarations[0]->as<ObjectDeclaration>().value;
    }

    std::string errorsOf(const std::string& text, Standard standard = Standard::Any) {
        Diagnostics own(sources);
        const DesignFile* const file = parse(sources.add("t.vhd", text), standard, names, arena, own);
        EXPECT_EQ(file == nullptr, own.hasErrors()) << text;
        return own.text();
    }

    // With parentheses round each operation.
    std::string shape(const Expression& expression) {
        const auto bare = [](Operator op) { return std::string(symbolOf(op).substr(1, symbolOf(op).size() - 2)); };
        if (const auto* binary = expression.tryAs<Binary>())
            return '(' + shape(*binary->left) + ' ' + bare(binary->op) + ' ' + shape(*binary->right) + ')';
        if (const auto* unary = expression.tryAs<Unary>())
            return '(' + bare(unary->op) + ' ' + shape(*unary->operand) + ')';
        return text(&expression);
    }

    std::string text(const Expression* expression) { return std::string(sources.text(expression->range)); }

    std::string everyForm() {
        return std::string(sources.load(VSIM_SOURCE "/tests/frontend/syntax/every_form.vhd", diagnostics)->text());
    }

    SourceManager sources;
    Diagnostics diagnostics{sources};
    NameTable names;
    Arena arena;
};

TEST_F(Parse, BindsOperatorsByPrecedence) {
    EXPECT_EQ(shape(value("-a * b + c ** d & e")), "(((- (a * b)) + (c ** d)) & e)");
    EXPECT_EQ(shape(value("not a and b <= c sll 1 and xor d")), "(((not a) and (b <= (c sll 1))) and (xor d))");
    EXPECT_EQ(shape(value("?? a")), "(?? a)");
}

TEST_F(Parse, TakesTheValuesOfNumbers) {
    EXPECT_EQ(value("1_000E3").as<IntegerLiteral>().value, 1'000'000);
    EXPECT_EQ(value("16#fE#e1").as<IntegerLiteral>().value, 0xFE0);
    EXPECT_EQ(value("2:101:").as<IntegerLiteral>().value, 5);
    EXPECT_EQ(value("9223372036854775807").as<IntegerLiteral>().value, INT64_MAX);
    EXPECT_EQ(value("1.25e-2").as<RealLiteral>().value, 1.25e-2);
    EXPECT_EQ(value("2#1.1#E+2").as<RealLiteral>().value, 6.0);
    EXPECT_EQ(text(value("10ns").as<PhysicalLiteral>().unit), "ns");
}

TEST_F(Parse, TakesTheValuesOfStrings) {
    const std::pair<const char*, const char*> cases[] = {
        {R"("a""b")", "a\"b"},   {"%5%%%", "5%"},      {R"(X"a_1")", "10100001"},
        {R"(o"7")", "111"},      {R"(x"Z")", "ZZZZ"},  {R"(6x"F")", "001111"},
        {R"(6SX"A")", "111010"}, {R"(3sx"E")", "110"}, {R"(d"300")", "100101100"},
        {R"(5d"2")", "00010"},   {R"(b"")", ""}};
    for (const auto& [source, expected] : cases) EXPECT_EQ(value(source).as<StringLiteral>().value, expected);
}

TEST_F(Parse, TellsTicksFromCharacters) {
    EXPECT_EQ(value("character'('(')").as<Qualified>().operand->as<CharacterLiteral>().value, '(');
    EXPECT_EQ(value("'''").as<CharacterLiteral>().value, '\'');
    const auto& call = value("t'BASE'image('a')").as<AppliedName>();
    EXPECT_EQ(names.text(call.prefix->as<AttributeName>().attribute.name), "image");
    EXPECT_EQ(text(call.prefix->as<AttributeName>().prefix), "t'BASE");
}

TEST_F(Parse, TellsAggregatesFromParentheses) {
    EXPECT_TRUE(value("(a)").is<Parenthesized>());
    const auto& aggregate = value("(a, 1 to 2 | 4 => b, others => c)").as<Aggregate>();
    ASSERT_EQ(aggregate.elements.size(), 3U);
    EXPECT_TRUE(aggregate.elements[0].choices.empty());
    EXPECT_TRUE(aggregate.elements[1].choices[0]->as<ExplicitRange>().ascending);
    EXPECT_TRUE(aggregate.elements[2].choices[0]->is<Others>());
}

TEST_F(Parse, SplitsASubtypeIndication) {
    const auto& signal = tree(inPackage("signal a, B : f work.t(7 downto 0, n) bus;"))
                             .units[0]
                             ->declarations[0]
                             ->as<ObjectDeclaration>();
    EXPECT_EQ(names.text(signal.names[1].name), "b");
    EXPECT_EQ(signal.signalKind, SignalKind::Bus);
    EXPECT_EQ(text(signal.subtype->resolution), "f");
    EXPECT_EQ(text(signal.subtype->typeMark), "work.t");
    ASSERT_EQ(signal.subtype->indexConstraint.size(), 2U);
    EXPECT_FALSE(signal.subtype->indexConstraint[0]->as<ExplicitRange>().ascending);
}

TEST_F(Parse, BuildsEveryForm) {
    const List<const DesignUnit*> units = tree(everyForm()).units;
    ASSERT_EQ(units.size(), 6U);
    EXPECT_TRUE(units[1]->context[1]->is<ContextReference>());
    EXPECT_FALSE(units[1]->declarations[3]->as<ArrayType>().isConstrained);
    EXPECT_EQ(units[1]->declarations[2]->as<PhysicalType>().secondaryUnits.size(), 2U);

    const Statements statements = units[4]->as<Architecture>().statements;
    const Binding& direct = statements[2]->as<Instance>().binding;
    EXPECT_EQ(direct.unitClass, UnitClass::Entity);
    EXPECT_EQ(names.text(direct.architecture.name), "mixed");
    EXPECT_EQ(text(statements[0]->as<Instance>().binding.portMap[1].formal), "to_bit(y)");
    const auto& assignment = statements[4]->as<SignalAssignment>();
    EXPECT_TRUE(assignment.isGuarded);
    EXPECT_EQ(text(assignment.reject), "1 ns");
    EXPECT_EQ(text(assignment.arms[0].waveform[1].after), "2 ns");
    EXPECT_TRUE(assignment.arms[1].waveform.empty());
    EXPECT_EQ(statements[5]->as<SignalAssignment>().arms[0].choices.size(), 2U);
    EXPECT_TRUE(statements[7]->isPostponed);
    EXPECT_EQ(statements[9]->as<Block>().portMap.size(), 1U);
    const auto& pick = statements[10]->as<ForGenerate>().body.statements[0]->as<IfGenerate>();
    ASSERT_EQ(pick.branches.size(), 3U);
    EXPECT_EQ(pick.branches[2].condition, nullptr);
    EXPECT_EQ(names.text(pick.branches[2].body.label.name), "last");

    const BlockConfiguration& configuration = *units[5]->as<Configuration>().block;
    EXPECT_EQ(configuration.blocks.size(), 1U);
    EXPECT_NE(configuration.components[0]->block, nullptr);
    EXPECT_EQ(configuration.components[1]->binding->unitClass, UnitClass::Absent);
}

TEST_F(Parse, LetsOlderCodeUseNewerWordsAsIdentifiers) {
    const std::string old = inPackage("signal default, force : bit; function xnor (context : bit) return bit;");
    EXPECT_EQ(errorsOf(old), "");
    EXPECT_EQ(errorsOf(old, Standard::Vhdl87), "");
    EXPECT_THAT(errorsOf(old, Standard::Vhdl2008), HasSubstr("found the reserved word 'default'"));
    EXPECT_EQ(errorsOf(inProcess("y <= force;") + inPackage("type t is protected end protected;")), "");
}

TEST_F(Parse, HoldsSourcesToTheirStandard) {
    for (const std::string& text :
         {inArchitecture("process (all) begin end process;"), inConstant("8x\"F\""), inConstant("a ?= b"),
          inConstant("and a"), inConstant("/* c */ 1"), inProcess("a <= b when c else d;"),
          inArchitecture("g : if a generate else generate end generate;")}) {
        EXPECT_THAT(errorsOf(text, Standard::Vhdl93), HasSubstr("needs VHDL-2008"));
        EXPECT_EQ(errorsOf(text, Standard::Vhdl2008), "");
    }
    for (const std::string& text : {std::string("entity e is end entity;"), inConstant("\\a\\"), inProcess("report a;"),
                                    inArchitecture("u : entity work.e;")}) {
        EXPECT_THAT(errorsOf(text, Standard::Vhdl87), HasSubstr("needs VHDL-93"));
        EXPECT_EQ(errorsOf(text, Standard::Vhdl93), "");
    }
    EXPECT_THAT(errorsOf(inPackage("file f : t is in \"a\";"), Standard::Vhdl93), HasSubstr("VHDL-87"));
    EXPECT_THAT(errorsOf(inConstant("10ns"), Standard::Vhdl93), HasSubstr("a space must separate"));
}

TEST_F(Parse, NamesWhatIsNotSupported) {
    const std::pair<std::string, const char*> cases[] = {
        {"package p is generic (n : natural); end;", "a package with generics"},
        {"package p is new work.q generic map (n => 1);", "a package with generics"},
        {"entity e is generic (type t; function f return t is <>); end;", "a type, subprogram or package as a generic"},
        {inPackage("function f is new g generic map (t => bit);"), "a subprogram with generics"},
        {inPackage("package q is end;"), "a package within another unit"},
        {inPackage("signal s : t(0 to 1)(7 downto 0);"), "a constraint on an array's elements"},
        {inConstant("<< signal .top.g(1).s : bit >>"), "an external name"},
        {inProcess("s <= force '1';"), "'force'"},
        {inArchitecture("default clock is rising_edge(clk);"), "PSL"},
        {inArchitecture("a : assert always a -> next b;"), "PSL"},
        {inArchitecture("cover {a; b};"), "PSL"},
        {"`protect begin_protected", "protected (encrypted)"}};
    for (const auto& [text, construct] : cases)
        EXPECT_THAT(errorsOf(text), HasSubstr(std::string("error: not supported: ") + construct));
}

TEST_F(Parse, NeverCallsAWrongFileUnsupported) {
    EXPECT_THAT(errorsOf(inProcess("s <= force '1'; t <= ;")), testing::Not(HasSubstr("not supported")));
}

TEST_F(Parse, TakesANoBreakSpaceForABlank) {
    EXPECT_EQ(shape(value("a\xC2\xA0"
                          "and\xC2\xA0\xC2\xA0"
                          "b\xA0")),
              "(a and b)");
}

TEST_F(Parse, SaysWhatIsWrongAndWhere) {
    const std::pair<std::string, const char*> cases[] = {
        {"entity e is\n port (a : bit;);\nend;", "2:16: error: expected an interface declaration, found ')'"},
        {"entity e is\n port (a : bit)\nend;", "2:16: error: expected ';' after ')'"},
        {"entity e is end f;", "1:17: error: the name after 'end' must be 'e'"},
        {"entity e is", "expected a declaration or 'end', found the end of the file"},
        {"module m;", "1:1: error: expected a design unit, found 'module'"},
        {"entity e is end; end;", "1:18: error: expected a design unit, found 'end'"},
        {"-- nothing", "holds no design unit"},
        {"architecture a of e is x <= y; end;", "expected a declaration or 'begin', found 'x'"},
        {inArchitecture("for i in 1 to 2 generate end generate;"), "a generate statement needs a label"},
        {inArchitecture("c port map (a);"), "an instance needs a label"},
        {inArchitecture("u : c port map (a b);"), "expected ')' or ',', found 'b'"},
        {inArchitecture("u : c port map (a => b, c);"), "a positional association cannot follow a named one"},
        {inArchitecture("a <= b else c;"), "'else' must follow 'when'"},
        {inArchitecture("process (t'(a)) begin end process;"), "expected the name of a signal"},
        {inProcess("if a b := 1; end if;"), "expected 'then', found 'b'"},
        {inProcess("a := b after 1 ns;"), "a delay is not allowed in a variable assignment"},
        {inProcess("loop end loop l;"), "no label to repeat"},
        {inProcess("case a is when others => when 1 => end case;"), "nothing can follow the choice 'others'"},
        {inPackage("function \"x\" return t;"), "\"x\" is not an operator symbol"},
        {inPackage("function f;"), "a function needs 'return'"},
        {inPackage("type t is array (a range <>, 1 to 2) of b;"), "either all indexes"},
        {inPackage("type t is range 0 to 9 units a; b = 1.5 a; end units;"), "a real number is not allowed"},
        {inPackage("signal s : t(8);"), "only discrete ranges"},
        {inConstant("a and b or c"), "'or' cannot follow 'and' without parentheses"},
        {inConstant("a nand b nand c"), "'nand' cannot follow 'nand'"},
        {inConstant("a * -b"), "'-' cannot follow '*'"},
        {inConstant("a +"), "expected an expression, found ';'"},
        {inConstant("(1 to 2)"), "expected '=>'"},
        {inConstant("t'(a, b)(1)"), "a qualified expression cannot be the prefix"},
        {inConstant("gr\xC3\xBCn"), "a UTF-8 character beyond ASCII"},
        {inConstant("a__b"), "an underscore must stand between"},
        {inConstant("\"abc"), "the string does not end"},
        {inConstant("a $ b"), "only in a comment or a literal"},
        {inConstant("/* a"), "no closing '*/'"},
        {inConstant("8#9#"), "'9' is not a digit in base 8"},
        {inConstant("17#1#"), "from 2 to 16"},
        {inConstant("1e-1"), "negative exponent"},
        {inConstant("9223372036854775808"), "too large"},
        {inConstant("3x\"F\""), "does not fit in 3 bits"}};
    for (const auto& [text, message] : cases) EXPECT_THAT(errorsOf(text), HasSubstr(message)) << text;
}

TEST_F(Parse, AdvisesOnTheUsualSlips) {
    const std::pair<std::string, const char*> cases[] = {
        {inProcess("if a == b then end if;"), "equality is written '='"},
        {inProcess("if a != b then end if;"), "inequality is written '/='"},
        {inProcess("if a && b then end if;"), "operators are words"},
        {inProcess("if a then ELSEIF b then end if;"), "the word is 'elsif'"},
        {inProcess("if a then else\nif b then\nendif;"), "t.vhd:2:1: note: this 'if' is still open"},
        {inProcess("\nloop"), "t.vhd:2:1: note: this is what the 'end' must close"},
        {inArchitecture("g :\nif a generate end if;"), "t.vhd:2:1: note: this"},
        {inProcess("a = b;"), "'<=' assigns a signal"},
        {"entity e is port (a : bit, b : bit); end;", "a ';' separates"},
        {"entity e is port (a : bit b : bit); end;", "is the ';' missing"},
        {inArchitecture("process a <= b; end process;"), "statements stand after 'begin'"},
        {inProcess("a += 1;"), "write it out"},
        {inProcess("a <= b[0];"), "stands in parentheses"},
        {inProcess("a <= others => '0';"), "an aggregate stands in parentheses"},
        {inProcess("variable v : t;"), "declarations stand before 'begin'"},
        {inArchitecture("if a then end if;"), "must stand in a process"},
        {inArchitecture("a := b;"), "only signals are assigned"},
        {inArchitecture("u : c port map (a, b,);"), "no ',' follows"},
        {inArchitecture("// remark"), "a comment begins with '--'"},
        {inPackage("signal s : t <= a;"), "an initial value follows ':='"},
        {inPackage("group g is (signal <>, label);"), "'<>' is not allowed"},
        {"entity e is port (a : bit;); end;", "no ';' follows"}};
    for (const auto& [text, message] : cases) EXPECT_THAT(errorsOf(text), HasSubstr(message)) << text;
}

TEST_F(Parse, GoesOnAfterAnErrorInASimpleStatement) {
    const std::string errors = errorsOf(inProcess("\na := ;\nb := 1;\nc <= (1;\n"));
    EXPECT_THAT(errors, StartsWith("t.vhd:2:6: error: expected an expression"));
    EXPECT_THAT(errors, HasSubstr("t.vhd:4:8: error: expected ')' or ','"));
    EXPECT_THAT(errors, Not(testing::ContainsRegex("error.*error.*error")));
}

TEST_F(Parse, GivesOneErrorForAFileThatIsNoSource) {
    EXPECT_EQ(errorsOf("\n<!DOCTYPE html>\n<html>"),
              "t.vhd:2:1: error: this is a web page or XML, not VHDL; download the raw file\n");
    EXPECT_EQ(errorsOf("\177ELF\2\1\1"), "t.vhd:1:1: error: this is a binary file, not VHDL text\n");
}

TEST_F(Parse, BoundsTheDepthOfTheTree) {
    constexpr std::size_t deep = 100'000;
    EXPECT_EQ(errorsOf(inConstant(repeat("(", 200) + "1" + repeat(")", 200))), "");
    for (const std::string& text :
         {inConstant(repeat("(", deep)), inConstant(repeat("f(", deep)), inConstant("a" + repeat(".b", 300)),
          inConstant(repeat("<< signal s : ", deep)), inProcess(repeat("loop ", deep)),
          inPackage(repeat("procedure p is ", deep)), inPackage("signal s : " + repeat("t range new t'(", deep)),
          inPackage(repeat("procedure p (", deep)), "configuration c of e is " + repeat("for a ", deep)})
        EXPECT_THAT(errorsOf(text), HasSubstr("nested deeper than the limit of 256"));
    EXPECT_EQ(errorsOf(inConstant("a" + repeat(" & a", 5000))), "");
    EXPECT_THAT(errorsOf(inConstant("a" + repeat(" & a", maxTreeHeight))), HasSubstr("chains more than"));
}

// Keeps all that the tree builder would hear, and so all that the tree depends on.
class Transcript final : public ParseListener {
public:
    Transcript(const SourceFile& file, Path path) {
        Lexer lexer(file, Standard::Any, ReservedWords(Standard::Vhdl2008));
        recognition = recognize(lexer, *this, path);
        for (const SyntaxError& error : recognition.errors) events.emplace_back(-2, error.found.range.begin.offset);
    }

    void shift(std::span<const Token> tokens) override {
        for (const Token& token : tokens) events.emplace_back(-1, token.range.begin.offset);
    }
    void reduce(Production production, std::uint32_t count) override {
        events.emplace_back(static_cast<int>(production), count);
    }

    Recognition recognition;
    std::vector<std::pair<int, std::uint32_t>> events;
};

// Returns the share of the tokens that the fast path took.
double comparePaths(const SourceFile& file) {
    const Transcript plain(file, Path::Plain);
    const Transcript fast(file, Path::Fast);
    EXPECT_TRUE(plain.events == fast.events) << file.name();
    EXPECT_EQ(plain.recognition.reusedTokens, 0U);
    return fast.recognition.reusedTokens / (fast.recognition.tokens + 1.0);
}

TEST_F(Parse, FastPathTakesEveryKindOfLongList) {
    constexpr std::size_t many = 2000;
    for (const std::string& text :
         {"entity e is port (a : in bit" + repeat("; b : out bit_vector(1 to 2); c : in bit", many) + "); end;",
          inPackage(repeat("signal s : bit; signal t : bit := '0';", many)),
          inArchitecture(repeat("u : c port map (a => b, y => c(1)); y <= a and b after 1 ns;", many)),
          inArchitecture(repeat("process (a) begin y <= a; z <= a; end process;", many)),
          inArchitecture("u : c port map (a => b" + repeat(", a => b, a => b(1)", many) + ");"),
          inProcess("if c then " + repeat("q <= d;", many) + " end if;"),
          inProcess("case a is " + repeat("when 1 => y <= a; when 2 => y <= a; z <= a;", many) + " end case;"),
          inConstant("(1" + repeat(", 1, 1 + 2", many) + ")")})
        EXPECT_GT(comparePaths(sources.add(text.substr(0, 80), text)), 0.98);
}

TEST_F(Parse, FastPathEqualsPlainPathOnEveryFileAtHand) {
    std::size_t files = 0;
    for (const char* const folder : {VSIM_SOURCE "/tests", VSIM_SOURCE "/circuits", VSIM_SOURCE "/frontend",
                                     VSIM_SHARED "/circuits", VSIM_SHARED "/vests"}) {
        std::error_code absent;
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder, absent)) {
            const SourceFile* const file =
                entry.path().extension() == ".vhd" ? sources.load(entry.path(), diagnostics) : nullptr;
            if (file == nullptr) continue;
            comparePaths(*file);
            ++files;
        }
    }
    EXPECT_GT(files, 0U);
}

TEST_F(Parse, SurvivesDamagedText) {
    const std::string sound = everyForm();
    std::mt19937 random(1);
    const auto wordStart = [&] { return sound.rfind(' ', 3 + random() % (sound.size() - 3)); };
    for (int round = 0; round < 150; ++round) {
        const std::size_t target = wordStart();
        const std::size_t source = wordStart();
        std::string damaged = sound;
        const std::size_t removed = round % 3 == 0 ? 0 : sound.find(' ', target + 1) - target;
        damaged.replace(target, removed, sound, source, round % 3 == 1 ? 0 : sound.find(' ', source + 1) - source);
        errorsOf(damaged);
        comparePaths(sources.add("round " + std::to_string(round), sound + damaged));
    }
}

} // namespace
} // namespace vsim::frontend::syntax
