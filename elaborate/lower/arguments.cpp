#include "elaborate/lower/arguments.h"

#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

namespace vsim::elaborate {

Item lowerArgument(Lowering& code, Associations associations) {
    const ast::Association& first = associations.front();
    const SubtypePtr subtype = subtypeOf(code, *first.formal->type);
    return first.part ? gatherParts(code, associations, subtype) : lowerValue(code, *first.actual, subtype);
}

SubtypePtr boundsOfOutput(Lowering& code, const ast::Association& association, const SubtypePtr& formal) {
    if (!formal->isUnconstrained()) return formal;
    const auto* call = association.toActual->tryAs<ast::Call>();
    const SubtypePtr source =
        call ? subtypeOf(code, *call->callee->parameters.front()->type) : lowerName(code, *association.actual).subtype;
    if (source->isUnconstrained())
        code.context.fail(code.location(), messages::outputWithoutBounds, code.context.text(association.formal->name));
    return constrain(code, *formal, std::vector<Extent>(source->dimensions.begin(), source->dimensions.end()));
}

void giveOutput(Lowering& code, const ast::Association& association, const Item& value) {
    const Item target = lowerName(code, *association.actual);
    store(code, target, association.toActual ? applyConversion(code, *association.toActual, value) : value);
}

} // namespace vsim::elaborate
