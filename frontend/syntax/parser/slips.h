// Recognises the usual slips behind syntax errors, and the habits of other languages.
#pragma once

#include "frontend/syntax/parser/syntax_error.h"

namespace vsim::frontend::syntax {

// What to write instead; empty if the error is of no known kind.
std::string_view adviceOn(const SyntaxError& error, const SourceFile& file);

} // namespace vsim::frontend::syntax
