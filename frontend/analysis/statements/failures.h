// Finds what is bound to fail if it is evaluated, such as a locally static index outside its array.
#pragma once

#include "frontend/analysis/checker.h"

namespace vsim::frontend::analysis {

// Of a process or a subprogram. A failure is an error if the sources are held to a standard and nothing can keep it
// from being reached, and else a warning.
void checkFailures(Checker& checker, List<Statement> statements);

// Of the parts of an initial value.
void checkFailures(Checker& checker, const Expr& value);

// Whether a generate statement encloses the place, which may then never be elaborated.
bool isWithinGenerate(const Checker& checker);

// For a declaration that fails if it is elaborated, which one in a subprogram or a generate statement need not be.
Severity severityInDeclaration(const Checker& checker);

} // namespace vsim::frontend::analysis
