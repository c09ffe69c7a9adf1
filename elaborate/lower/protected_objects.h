// Variables of protected types. Each has its own frame of the type's body, and so its own code for each method.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

// Elaborates the body of the type for a variable that `frame` declares.
Item declareProtected(Lowering& code, const Frame& frame, const ast::Type& type);
// The variables that a call gives to parameters of protected types.
std::vector<Item> protectedActualsOf(Lowering& code, const ast::Call& call);

} // namespace vsim::elaborate
