// Lowers whole processes: those that are written, and those that the language implies.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

struct LoweredProcess {
    ir::Function function;
    // Set if the subprograms that it declares refer to it. The function is then yet to be defined under this id.
    std::optional<ir::FunctionId> declared;
    Footprint footprint;
    // Whether it declares a variable without an initial value.
    bool hasBareVariable = false;
};

LoweredProcess lowerProcess(Context& context, const ast::Process& process);
// `target <= transport source after delay`.
LoweredProcess lowerFollower(Context& context, const Item& target, const Item& source, Value delay, Location where);
// `target <= value`.
LoweredProcess lowerEquation(Context& context, const Item& target, const ast::Expr& value);

} // namespace vsim::elaborate
