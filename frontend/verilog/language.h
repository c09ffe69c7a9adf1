// Verilog, as the shared parser sees it.
#pragma once

#include "frontend/parsing/parse_state.h"
#include "frontend/verilog/preprocessor.h"

namespace vsim::frontend::verilog {

using Rule = parsing::Rule<Production>;

struct Language {
    using Token = verilog::Token;
    using TokenKind = verilog::TokenKind;
    using Production = verilog::Production;
    using Lexer = Preprocessor;

    // Each `else if` is a level.
    static constexpr unsigned maxNesting = 1000;

    // The rules that have anything to say. Of two phrases that fit, the earlier is used.
    static std::span<const Rule> notableRules();
};

} // namespace vsim::frontend::verilog
