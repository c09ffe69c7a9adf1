#include "elaborate/lower/associations.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

#include <limits>

namespace vsim::elaborate {

namespace {

Extent extentOfParts(Lowering& code, Associations parts, const ast::Type& formal, std::size_t dimension) {
    std::int64_t low = std::numeric_limits<std::int64_t>::max();
    std::int64_t high = std::numeric_limits<std::int64_t>::min();
    for (const ast::Association& association : parts) {
        const ast::Expr* part = association.part;
        while (ast::prefixOf(*ast::prefixOf(*part))) part = ast::prefixOf(*part);
        const auto* indexed = part->tryAs<ast::Indexed>();
        const Extent range = lowerChoice(code, indexed ? ast::Choice{.value = indexed->indexes[dimension]}
                                                       : ast::Choice{.range = part->as<ast::Slice>().range});
        if (!range.isStatic()) code.unsupported("a part of a formal that is not static");
        low = std::min(low, lowOf(code, range).bits);
        high = std::max(high, highOf(code, range).bits);
    }
    Extent extent{ir::integer(low), ir::integer(high), indexRange(code, formal, dimension).ascending};
    if (extent.ascending.is(0)) std::swap(extent.left, extent.right);
    return extent;
}

} // namespace

SubtypePtr boundsFromParts(Lowering& code, Associations parts, const SubtypePtr& formal) {
    if (!formal->isUnconstrained()) return formal;
    std::vector<Extent> extents(formal->type->indexes.size());
    for (std::size_t i = 0; i < extents.size(); ++i) extents[i] = extentOfParts(code, parts, *formal->type, i);
    return constrain(code, *formal, extents);
}

Item gatherParts(Lowering& code, Associations parts, const SubtypePtr& formal) {
    const SubtypePtr subtype = boundsFromParts(code, parts, formal);
    Item whole = Item::memory(subtype, code.temporary(subtype->size.bytes));
    storeDefault(code, whole);
    if (parts.front().formal->mode == ast::Mode::Out) return whole;
    for (const ast::Association& association : parts) {
        const Item part = lowerPart(code, whole, *association.part);
        const ast::Expr& actual = association.toFormal ? *association.toFormal : *association.actual;
        store(code, part, lowerValue(code, actual, part.subtype));
    }
    return whole;
}

} // namespace vsim::elaborate
