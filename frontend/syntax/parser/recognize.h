// Runs the generated parser over a file. ANTLR's types end here.
#pragma once

#include "frontend/syntax/lexer/lexer.h"
#include "frontend/syntax/parser/language.h"
#include "frontend/syntax/parser/syntax_error.h"

#include <cstdint>
#include <vector>

namespace vsim::frontend::syntax {

struct Recognition {
    std::vector<SyntaxError> errors;
    std::uint32_t tokens = 0;
    // Those that the fast path took.
    std::uint32_t reusedTokens = 0;
};

// The listener hears of the text up to the first error.
Recognition recognize(Lexer& lexer, ParseListener& listener, Path path);

} // namespace vsim::frontend::syntax
