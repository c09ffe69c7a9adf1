#include "elaborate/lower/protected_objects.h"

#include "elaborate/lower/declarations.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"

namespace vsim::elaborate {

Item declareProtected(Lowering& code, const Frame& frame, const ast::Type& type) {
    Context& context = code.context;
    const ast::Region* body = type.base->body;
    if (!body) context.fail(code.location(), messages::noProtectedBody, context.text(type.base->methods->owner->name));
    context.checkDepth(code.location());

    Item variable = Item::scalar(subtypeOf(code, type), ir::null);
    variable.members = std::make_shared<Frame>(context.environment.makeFrame(*body, frame.home));
    const Environment::Visit visit(context.environment, *variable.members);
    lowerDeclarations(code, *variable.members);
    return variable;
}

std::vector<Item> protectedActualsOf(Lowering& code, const ast::Call& call) {
    std::vector<Item> actuals;
    for (const ast::Association& association : call.arguments) {
        if (!association.formal->type->methods) continue;
        const Lowering* home = actuals.emplace_back(lowerName(code, *association.actual)).members->home;
        // Each level would need code of its own.
        if (home && home->subprogram == call.callee)
            code.unsupported("a recursive call that passes on a protected variable of its own");
    }
    return actuals;
}

} // namespace vsim::elaborate
