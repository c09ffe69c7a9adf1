// What calls of subprograms and of predefined operations do alike with their arguments.
#pragma once

#include "elaborate/lower/associations.h"

namespace vsim::elaborate {

// The value of a constant parameter, associated whole or part by part.
Item lowerArgument(Lowering& code, Associations associations);
// The subtype of a converted parameter of mode out, with the bounds that the conversion asks for if it has none.
SubtypePtr boundsOfOutput(Lowering& code, const ast::Association& association, const SubtypePtr& formal);
// Assigns the value of a formal, or of its part, to the actual.
void giveOutput(Lowering& code, const ast::Association& association, const Item& value);

} // namespace vsim::elaborate
