// Lowers resolution functions, conversions and guards to the form that Junction::function has.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

// The sources are the scalars of one driver after another.
ir::FunctionId lowerResolution(Context& context, const ast::Subprogram& function);
// The sources are the scalars of the operand.
ir::FunctionId lowerConversion(Context& context, const ast::Expr& conversion, const SubtypePtr& from,
                               const SubtypePtr& to);
// Fails unless its one source, a scalar of `from`, belongs to `to`. It returns false.
ir::FunctionId lowerRangeCheck(Context& context, const SubtypePtr& from, const SubtypePtr& to, Location where);

struct LoweredGuard {
    ir::FunctionId function{};
    // They are also the function's slots.
    std::vector<Run> sources;
};

LoweredGuard lowerGuard(Context& context, const ast::Expr& condition);

} // namespace vsim::elaborate
