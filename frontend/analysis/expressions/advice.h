// Notes that say how to mend the commonest mistakes of type. Each adds to the last error, if it has anything to say.
#pragma once

#include "frontend/analysis/expressions/term.h"

namespace vsim::frontend::analysis {

// For a value that is not of the type needed.
void adviseConversion(Checker& checker, const Term& value, const Type* needed);

// For operands that no visible operator takes.
void adviseOperator(Checker& checker, syntax::Operator op, Arguments operands);

} // namespace vsim::frontend::analysis
