// Lowers what a process does with signals, in terms of its own slots and drivers.
#pragma once

#include "elaborate/lower/lowering.h"

namespace vsim::elaborate {

using Slots = ir::Builder::Slots;

Slots slotsOf(Lowering& code, const Item& signal);
// Gives the process a driver for each scalar of the longest static prefix.
Slots driversOf(Lowering& code, const Item& signal);
std::vector<Slots> lowerSensitivity(Lowering& code, ast::List<ast::Expr> names);

Item readSignal(Lowering& code, const Item& signal);
// 'last_value or 'driving_value.
Item readScalarByScalar(Lowering& code, const Item& signal, ast::AttributeKind attribute);
// Adds one transaction to the drivers of a signal, with the checks.
void assignSignal(Lowering& code, const Item& signal, Item value, Value after, Value reject);
// Adds a null transaction.
void disconnectSignal(Lowering& code, const Item& signal, Value after, Value reject);
// The same, after the time that a disconnection specification gives each scalar.
void disconnectAsSpecified(Lowering& code, const Item& signal);

// Nets are compared by their bits, so they hold 0.0 for -0.0: there must be no event between two equal values.
Item asSignalValue(Lowering& code, Item value);

} // namespace vsim::elaborate
