// Fuzzes VHDL from its text to a Design.
#include "elaborate/elaborate.h"
#include "frontend/analysis/compilation.h"
#include "frontend/syntax/lexer/token.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {
namespace {

// One length in four stands for a strict edition.
frontend::Standard editionFor(std::string_view input) {
    using enum frontend::Standard;
    constexpr std::array strict{Vhdl87, Vhdl93, Vhdl2008};
    const std::size_t draw = input.size() % (4 * strict.size());
    return draw < strict.size() ? strict[draw] : Any;
}

} // namespace

bool tryVhdl(std::string_view input) {
    Source source("input.vhd", input);
    frontend::NameTable names;
    frontend::Compilation compilation(source.sources, names, source.diagnostics, editionFor(input));
    compilation.addSource(source.file);
    if (!source.agrees(compilation.analyse())) return false;

    elaborate::Options options;
    if (const auto tops = compilation.topCandidates(); tops.size() > 1) options.top = names.text(tops.back()->name);
    return source.agrees(elaborate::elaborate(compilation, names, source.diagnostics, options).has_value());
}

const Dialect& vhdlDialect() {
    static const Dialect dialect = [] {
        Dialect made{
            .comment = "--",
            .operands =
                split("0 1 2 3 4 (-1) 7 8 31 32 33 63 64 65 255 256 257 65536 2147483647 (-2147483647-1) 2147483648 "
                      "9223372036854775807 1e9 0.0 (-1.5) 1.0e308 1.0e-320 16#ff# '0' '1' 'Z' 'a' \"\" \"0\" "
                      "\"01\" x\"\" x\"F0\" 3sb\"1\" null open all others true now ns time'low "
                      "integer natural real time bit boolean character string bit_vector std_logic line text "
                      "std_logic_vector unsigned signed integer'high integer'low time'high real'low work std"),
            .phrases = split("$'left $'right $'high $'low $'length $'range $'reverse_range $'ascending $'base "
                             "$'subtype $'element $'length(2) $'range(0) $'image(@) $'value(@) $'pos(@) $'val(@) "
                             "$'succ(@) $'leftof(@) $'event $'active $'last_value $'last_event $'stable $'quiet(@) "
                             "$'delayed $'delayed(@) $'transaction $'driving $'driving_value $'simple_name "
                             "$'path_name $'instance_name $.all $.@ $(@) $(@,@) $(@~to~@) $(@~downto~@) $(1~to~0) "
                             "$(@'range) $(open) $(@=>@) @($) @'($) ($) ($,@) (others=>$) (@=>$) (@~to~@=>$) "
                             "($,others=>@) (others=>(others=>$)) ($&@) ($+@) ($-@) ($*@) ($/@) ($**@) ($~mod~@) "
                             "($~sll~@) ($=@) ($?=@) ($~and~@) (-$) (not~$) (abs~$) (or~$) (??~$) new~$ new~@'($) "
                             "$~range~@~to~@ $~after~@ $~when~@~else~@ $:=@ to_string($) maximum($,@) resize($,@) "
                             "to_integer($) to_unsigned($,@) integer($) real($) rising_edge($)"),
            .families = {split("to downto"),
                         split("in out inout buffer linkage"),
                         split("signal constant variable file"),
                         split("and or nand nor xor xnor"),
                         split("+ - * / mod rem ** &"),
                         split("= /= < <= > >= ?= ?<"),
                         split("sll srl sla sra rol ror"),
                         split("<= :="),
                         split("next exit return null wait"),
                         split("on until for"),
                         split("transport inertial guarded force"),
                         split("bus register"),
                         split("pure impure"),
                         split("fs ps ns us ms sec hr"),
                         split("true false"),
                         split("integer natural positive real time"),
                         split("bit std_logic std_ulogic boolean character"),
                         split("bit_vector std_logic_vector std_ulogic_vector unsigned signed string"),
                         split("left right low high length"),
                         split("range reverse_range"),
                         split("succ pred leftof rightof val pos"),
                         split("event active stable quiet driving"),
                         split("last_value delayed transaction driving_value"),
                         split("simple_name path_name instance_name"),
                         split("note warning error failure"),
                         split("others all open")}};
        for (const auto& token : frontend::syntax::tokenInfos)
            if (token.form != frontend::syntax::TokenInfo::Form::Other) made.reserved.push_back(token.text);
        return made;
    }();
    return dialect;
}

} // namespace vsim::fuzz
