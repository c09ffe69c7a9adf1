// Lowers the predefined operators.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

Item lowerOperation(Lowering& code, const ast::Operation& operation);
// The same of operands that have been evaluated. Not for the logical operators of scalars, which may skip one.
Item applyOperation(Lowering& code, ast::Predefined op, const ast::Type& type, std::span<const Item> operands);
// The predefined `=` of two values of one type.
Value areEqual(Lowering& code, const Item& a, const Item& b);

} // namespace vsim::elaborate
