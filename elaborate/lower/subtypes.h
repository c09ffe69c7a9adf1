// Evaluates ranges and subtypes.
#pragma once

#include "elaborate/lower/lowering.h"

#include <algorithm>

namespace vsim::elaborate {

// The subtype as it was when it was declared. An anonymous one that belongs to no declaration is evaluated now.
SubtypePtr subtypeOf(Lowering& code, const ast::Type& type);
// Evaluates a subtype and keeps it in the frame, since its constraints may name variables that change later.
SubtypePtr declareSubtype(Lowering& code, Frame& frame, const ast::Type& type);
// The same subtype, with the registers of an enclosing function loaded into this one.
SubtypePtr reach(Lowering& code, Lowering* home, const SubtypePtr& subtype);

// An array like this one, with other bounds.
SubtypePtr constrain(Lowering& code, const Subtype& array, std::span<const Extent> extents);
SubtypePtr scalarSubtype(Lowering& code, const ast::Type& type, const Extent& range);
// The range of the index subtype, from which an array that has no other bounds takes its own.
Extent indexRange(Lowering& code, const ast::Type& array, std::size_t dimension);

// Its bounds do not change with the variables that they were computed from.
Extent lowerRange(Lowering& code, const ast::RangeExpr& range);
// The extent of that length which starts as `start` does.
Extent extentFrom(Lowering& code, const Extent& start, Value length);
Value lowOf(Lowering& code, const Extent& extent);
Value highOf(Lowering& code, const Extent& extent);
Value isNull(Lowering& code, const Extent& extent);
// Fails unless `inner` is null or lies within `outer`.
void checkWithin(Lowering& code, const Extent& inner, const Extent& outer, ir::RangeCheck kind);

Size scaled(Lowering& code, const Size& size, Value count);
// The number of elements of a constrained array, from that dimension on.
Value elementCount(Lowering& code, const Subtype& array, std::size_t firstDimension = 0);

inline bool holdsReals(const Subtype& subtype) {
    if (subtype.element) return holdsReals(*subtype.element);
    return subtype.type->kind == ast::TypeKind::Floating ||
           std::ranges::any_of(subtype.fields, [](const Subtype::Field& field) { return holdsReals(*field.subtype); });
}

} // namespace vsim::elaborate
