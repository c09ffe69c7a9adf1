// Lowers the bodies of subprograms, each when it is first called.
//
// The arguments are the frames of the linked subprograms, and then the parameters. A signal
// parameter is its first driver and then its first slot; a composite is passed by reference. A procedure's results are
// its scalar variables of mode out and inout.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

// The variables that a call gives to parameters of protected types, in order.
using ProtectedActuals = std::span<const Item>;

// A parameter of a protected type is no argument: the subprogram has code of its own for each list of `actuals`.
ir::FunctionId routineOf(Lowering& caller, const ast::Subprogram& subprogram, ProtectedActuals actuals);
// The functions whose frames a subprogram can reach: those that enclose it, or hold a protected variable that it sees.
std::vector<Lowering*> linkedSubprograms(Context& context, const ast::Subprogram& subprogram, ProtectedActuals actuals);
bool isCopiedBack(const ast::Object& parameter);

// Returns from the subprogram that is being lowered. The value is null in a procedure.
void lowerReturn(Lowering& code, const ast::Expr* value);

} // namespace vsim::elaborate
