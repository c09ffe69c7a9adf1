// VHDL, as the shared parser sees it.
#pragma once

#include "frontend/parsing/parse_state.h"
#include "frontend/syntax/lexer/lexer.h"
#include "frontend/syntax/parse.h"

namespace vsim::frontend::syntax {

// A rule that makes a node. Any other rule leaves its tokens and nodes to the production around it.
enum class Production : std::uint8_t {
    None,
    Name,
    Literal,
    Aggregate,
    Allocator,
    Operation,
    DiscreteRange,
    SubtypeIndication,
    InterfaceDeclaration,
    Declaration,
    SequentialStatement,
    ConcurrentStatement,
    BlockConfiguration,
    ComponentConfiguration,
    DesignUnit,
    DesignFile,
};

using Rule = parsing::Rule<Production>;

struct Language {
    using Token = syntax::Token;
    using TokenKind = syntax::TokenKind;
    using Production = syntax::Production;
    using Lexer = syntax::Lexer;

    static constexpr unsigned maxNesting = syntax::maxNesting;

    // The rules that have anything to say. Of two phrases that fit, the earlier is used.
    static std::span<const Rule> notableRules();
};

using ParseListener = parsing::ParseListener<Language>;
using ParseState = parsing::ParseState<Language>;
using parsing::Path;

} // namespace vsim::frontend::syntax
