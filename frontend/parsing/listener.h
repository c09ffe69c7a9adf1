// What a parser tells of a file: its tokens and productions, in postfix order.
//
// This folder is what VHDL and Verilog share. A Language names its Token, TokenKind, Production and Lexer, and gives
// its notableRules() and maxNesting. TokenKind{} is the end of the file, and the others are ANTLR's token types.
#pragma once

#include <cstdint>
#include <span>

namespace vsim::frontend::parsing {

// Keeps a stack of tokens and nodes.
template <class Language>
class ParseListener {
public:
    virtual ~ParseListener() = default;

    virtual void shift(std::span<const typename Language::Token> tokens) = 0;
    // Replaces the top `count` entries by one.
    virtual void reduce(typename Language::Production production, std::uint32_t count) = 0;
};

} // namespace vsim::frontend::parsing
