// A place where the tokens leave the grammar, and how that is put to the user.
#pragma once

#include "frontend/syntax/findings.h"
#include "frontend/syntax/lexer/token.h"
#include "frontend/text/source_manager.h"

#include <optional>
#include <string>
#include <vector>

namespace vsim::frontend::syntax {

struct SyntaxError {
    Token previous;
    Token found;
    Token next;
    // Tokens in quotes, and phrases. Empty if the error is that `found` nests too deep.
    std::vector<std::string> expected;
    bool expectsConcurrentStatement = false;
    // The first token after `assert`, if the error is in a concurrent assertion.
    Token asserted;
    // If the error follows an `end`: the first token of what that must close, by its index and, once found, itself.
    std::optional<std::uint32_t> unclosedIndex;
    Token unclosed;
};

void explain(const SyntaxError& error, const SourceFile& file, Standard standard, Findings& findings);

} // namespace vsim::frontend::syntax
