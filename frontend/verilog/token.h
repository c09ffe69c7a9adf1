// The tokens of Verilog.
#pragma once

#include "frontend/text/location.h"
#include "frontend/text/name_table.h"

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace vsim::frontend::verilog {

// Apart from EndOfFile, the values are ANTLR's token types.
enum class TokenKind : std::uint8_t {
    EndOfFile,
#define VSIM_TOKEN(name, text) name,
#define VSIM_SYMBOL VSIM_TOKEN
#define VSIM_WORD VSIM_TOKEN
#include "frontend/verilog/tokens.def"
};

constexpr TokenKind firstSymbol = TokenKind::LeftParen;
constexpr TokenKind firstWord = TokenKind::Always;

// The spelling of a symbol or a word; else a description.
inline constexpr auto tokenTexts = std::to_array<std::string_view>({
    "the end of the file",
#define VSIM_TOKEN(name, text) text,
#define VSIM_SYMBOL VSIM_TOKEN
#define VSIM_WORD VSIM_TOKEN
#include "frontend/verilog/tokens.def"
});

// For messages: 'begin', an identifier.
inline std::string describe(TokenKind kind) {
    const std::string text(tokenTexts[static_cast<std::size_t>(kind)]);
    return kind < firstSymbol ? text : '\'' + text + '\'';
}

struct Token {
    // For a token of a macro's body, where the macro is used.
    Range range;
    TokenKind kind = TokenKind::EndOfFile;
    // The text of any but a symbol or a word, without an identifier's backslash, a directive's mark or a string's
    // quotes. For an invalid token, what is wrong with it.
    Name text = Name::None;
};

} // namespace vsim::frontend::verilog
