#include "elaborate/lower/processes.h"

#include "elaborate/lower/declarations.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/routines.h"
#include "elaborate/lower/signals.h"
#include "elaborate/lower/statements.h"
#include "elaborate/lower/values.h"

#include <algorithm>

namespace vsim::elaborate {
namespace {

// A second attempt knows every run from the first, so it gives each scalar one slot and one driver.
template <class Write>
LoweredProcess lowerWithoutOverlap(Context& context, Location where, std::string_view name, const Write& write) {
    LoweredProcess process;
    for (Footprint& footprint = process.footprint;;) {
        Lowering code(context, footprint, Lowering::Purpose::Code, where, std::string(name));
        write(code);
        if (!footprint.slots.overlaps() && !footprint.drivers.overlaps()) {
            process.function = code.finish();
            process.declared = code.declared;
            return process;
        }
        if (code.declared) context.design.program.define(*code.declared, code.finish());
        footprint = {footprint.slots.merged(), footprint.drivers.merged()};
    }
}

// Runs the body again whenever a signal that it reads changes.
template <class Body>
void repeatOnEvents(Lowering& code, const Body& body) {
    const ir::Label top = code.label();
    code.bind(top);
    code.releasing(body);
    std::int64_t slots = 0;
    for (const Run& run : code.footprint.slots.runs()) slots += run.count;
    const Slots all{ir::integer(0), ir::integer(slots)};
    code.wait({&all, 1});
    code.jump(top);
}

void lowerBody(Lowering& code, const ast::Process& process) {
    const std::vector<Slots> sensitivity = lowerSensitivity(code, process.sensitivity);
    const ir::Label top = code.label();
    code.bind(top);
    lowerStatements(code, process.statements);
    if (process.waitsAtEnd) code.wait(sensitivity);
    code.jump(top);
}

// IEEE 1076-1993, 12.6.1: what they assign gets a driver even if they are never called.
void lowerOwnProcedures(Lowering& code, const ast::Region& region) {
    const auto isProtected = [](const ast::Object* parameter) { return parameter->type->methods != nullptr; };
    for (const ast::Declaration* declaration : region.declarations) {
        const auto* own = declaration->tryAs<ast::Subprogram>();
        if (own && own->hasBody && !own->isFunction() && std::ranges::none_of(own->parameters, isProtected))
            routineOf(code, *own, {});
    }
}

} // namespace

LoweredProcess lowerProcess(Context& context, const ast::Process& process) {
    LoweredProcess lowered =
        lowerWithoutOverlap(context, process.location, context.text(process.label), [&](Lowering& code) {
            if (!process.region) return lowerBody(code, process);
            Frame frame = context.environment.makeFrame(*process.region, &code);
            const Environment::Visit visit(context.environment, frame);
            lowerDeclarations(code, frame);
            lowerBody(code, process);
            lowerOwnProcedures(code, *process.region);
        });
    lowered.hasBareVariable =
        process.region && std::ranges::any_of(process.region->objects, [](const ast::Object* object) {
            return object->objectClass == ast::ObjectClass::Variable && !object->initial;
        });
    return lowered;
}

LoweredProcess lowerFollower(Context& context, const Item& target, const Item& source, Value delay, Location where) {
    return lowerWithoutOverlap(context, where, {}, [&](Lowering& code) {
        repeatOnEvents(code, [&] { assignSignal(code, target, valueOf(code, source), delay, ir::integer(0)); });
    });
}

LoweredProcess lowerEquation(Context& context, const Item& target, const ast::Expr& value) {
    return lowerWithoutOverlap(context, value.location, {}, [&](Lowering& code) {
        repeatOnEvents(code, [&] {
            assignSignal(code, target, lowerValue(code, value, target.subtype), ir::integer(0), ir::integer(0));
        });
    });
}

} // namespace vsim::elaborate
