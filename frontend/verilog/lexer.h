// Cuts one file into tokens. It drops comments and attributes, and leaves directives to the preprocessor.
#pragma once

#include "frontend/text/source_manager.h"
#include "frontend/verilog/token.h"

namespace vsim::frontend::verilog {

// A table whose first names are the reserved words, so that one lookup serves to tell a word and to intern a name.
NameTable makeNameTable();

class Lexer {
public:
    enum class Mode : std::uint8_t {
        Plain,
        // The end of a line is the end of the file, unless a backslash continues it.
        Line,
        // Each character is a token.
        Table,
    };

    // `names` comes from makeNameTable.
    Lexer(const SourceFile& file, NameTable& names);

    Token next(Mode mode);
    bool isAt(char character) const { return *at_ == character; }
    const SourceFile& file() const { return *file_; }

private:
    // Returns false, with `start_` at it, if a comment or an attribute has no end.
    bool skipBlanks(Mode mode);
    bool skipPast(std::string_view closer);
    bool isAtAttribute() const;
    template <class Predicate>
    void skipWhile(Predicate holds) {
        while (at_ != end_ && holds(*at_)) ++at_;
    }

    Token word();
    Token number();
    Token based();
    Token string();
    Token symbol();
    Token make(TokenKind kind, std::string_view text = {}) const;

    const SourceFile* file_;
    NameTable* names_;
    const char* start_;
    const char* at_;
    const char* end_;
};

} // namespace vsim::frontend::verilog
