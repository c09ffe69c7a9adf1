#include "elaborate/lower/routines.h"

#include "elaborate/lower/declarations.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/files.h"
#include "elaborate/lower/statements.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

#include <algorithm>

namespace vsim::elaborate {
namespace {

constexpr std::size_t maxResults = 255;

std::vector<ir::Type> resultsOf(const ast::Subprogram& subprogram) {
    std::vector<ir::Type> results;
    if (subprogram.result) appendPassedTypes(results, *subprogram.result, passingOf(*subprogram.result));
    for (const ast::Object* parameter : subprogram.parameters)
        if (isCopiedBack(*parameter)) results.push_back(representationOf(*parameter->type));
    return results;
}

void receiveParameters(Lowering& code, Frame& frame, const ast::Subprogram& subprogram, ProtectedActuals actuals) {
    for (const Lowering* outer : linkedSubprograms(code.context, subprogram, actuals))
        code.links.push_back({outer, code.parameter(ir::Type::Address)});
    std::vector<ir::Type> types;
    for (const ast::Object* parameter : subprogram.parameters) {
        if (parameter->type->methods) continue;
        const bool isSignal = parameter->objectClass == ast::ObjectClass::Signal;
        if (isSignal) types.push_back(ir::Type::Integer);
        const std::size_t first = types.size();
        appendPassedTypes(types, *parameter->type, passingOf(*parameter->type));
        if (isSignal) types[first] = ir::Type::Integer;
    }
    std::vector<Value> registers;
    registers.reserve(types.size());
    for (const ir::Type type : types) registers.push_back(code.parameter(type));

    std::span<const Value> rest = registers;
    for (const ast::Object* parameter : subprogram.parameters) {
        if (parameter->type->methods) {
            frame.objects[parameter->index] = actuals.front();
            actuals = actuals.subspan(1);
            continue;
        }
        const bool isSignal = parameter->objectClass == ast::ObjectClass::Signal;
        const Value driver = rest.front();
        rest = rest.subspan(isSignal ? 1 : 0);
        Item item = takePassed(code, rest, subtypeOf(code, *parameter->type), passingOf(*parameter->type));
        if (isSignal) {
            item.kind = Item::Kind::SignalParameter;
            item.driver = driver;
        } else if (isCopiedBack(*parameter)) {
            item.kind = Item::Kind::Register;
            item.home = &code;
        }
        frame.objects[parameter->index] = std::move(item);
    }
}

void lowerBody(Lowering& caller, const ast::Subprogram& subprogram, ir::FunctionId id, ProtectedActuals actuals) {
    Context& context = caller.context;
    Lowering code(context, caller.footprint, Lowering::Purpose::Code, subprogram.location,
                  std::string(context.text(subprogram.name)), resultsOf(subprogram));
    code.subprogram = &subprogram;
    code.declared = id;
    Frame frame = context.environment.makeFrame(*subprogram.body, &code);
    const Environment::Visit visit(context.environment, frame);
    receiveParameters(code, frame, subprogram, actuals);
    lowerDeclarations(code, frame);
    lowerStatements(code, subprogram.statements);
    if (!subprogram.isFunction()) lowerReturn(code, nullptr);
    context.design.program.define(id, code.finish());
}

// Whether a returned value is a variable that may change before the caller has used it.
bool outlivesCall(const ast::Expr& returned, const ast::Subprogram& function) {
    const ast::Expr* value = &ast::rootOf(returned);
    while (value->is<ast::Conversion>() || value->is<ast::Qualified>())
        value = &ast::rootOf(value->is<ast::Conversion>() ? *value->as<ast::Conversion>().operand
                                                          : *value->as<ast::Qualified>().operand);
    const ast::Object* object = ast::objectOf(*value);
    if (!object) return value->is<ast::Dereference>();
    return object->objectClass == ast::ObjectClass::Variable &&
           (object->region != function.body || object->role == ast::ObjectRole::Alias);
}

} // namespace

ir::FunctionId routineOf(Lowering& caller, const ast::Subprogram& subprogram, ProtectedActuals actuals) {
    Context& context = caller.context;
    Footprint& footprint = caller.footprint;
    if (!subprogram.hasBody) context.fail(caller.location(), messages::noBody, context.text(subprogram.name));
    Frame* frame = context.frameOf(*subprogram.body->parent);
    if (!frame) context.fail(caller.location(), messages::notYetElaborated, context.text(subprogram.name));

    Routines::key_type key{&subprogram, {frame->serial}};
    for (const Item& actual : actuals) key.second.push_back(actual.members->serial);
    if (const auto own = footprint.routines.find(key); own != footprint.routines.end()) {
        ++footprint.uses;
        return own->second.id;
    }
    if (const auto known = frame->routines.find(key); known != frame->routines.end()) {
        // An unfinished one may yet turn out to suit one process alone, and then so does whatever else calls it.
        const Routine& routine = known->second;
        if (routine.unfinishedFor && caller.subprogram != &subprogram) ++footprint.uses;
        if (routine.unfinishedFor && routine.unfinishedFor != &footprint) footprint.strayed = true;
        return routine.id;
    }

    std::vector<ir::Type> results = resultsOf(subprogram);
    if (results.size() > maxResults) context.unsupported(subprogram.location, "more than 255 scalar out parameters");
    const ir::FunctionId id = context.design.program.declare(std::move(results));
    frame->routines[key] = {id, &footprint};
    const std::uint64_t usesBefore = footprint.uses;
    lowerBody(caller, subprogram, id, actuals);
    frame->routines.erase(key);
    (footprint.uses == usesBefore ? frame->routines : footprint.routines)[key] = {id};
    return id;
}

std::vector<Lowering*> linkedSubprograms(Context& context, const ast::Subprogram& subprogram,
                                         ProtectedActuals actuals) {
    std::vector<Lowering*> linked;
    const auto link = [&](const Frame& frame) {
        if (frame.home && frame.home->subprogram && std::ranges::count(linked, frame.home) == 0)
            linked.push_back(frame.home);
    };
    for (const Item& actual : actuals) link(*actual.members);
    for (const ast::Region* region = subprogram.body->parent;
         region->kind == ast::RegionKind::Subprogram || region->kind == ast::RegionKind::ProtectedBody ||
         region->kind == ast::RegionKind::Protected;
         region = region->parent) {
        const Frame* frame = context.frameOf(*region);
        if (!frame) continue;
        link(*frame);
        if (region->kind != ast::RegionKind::Subprogram) continue;
        for (const ast::Object* parameter : frame->home->subprogram->parameters)
            if (const auto& members = frame->objects[parameter->index].members) link(*members);
    }
    return linked;
}

bool isCopiedBack(const ast::Object& parameter) {
    return parameter.objectClass == ast::ObjectClass::Variable && parameter.mode != ast::Mode::In &&
           !parameter.type->isComposite() && !parameter.type->methods;
}

void lowerReturn(Lowering& code, const ast::Expr* value) {
    const ast::Subprogram& subprogram = *code.subprogram;
    std::vector<Value> results;
    if (value) {
        Item result = lowerAs(code, *value, subtypeOf(code, *subprogram.result));
        if (result.subtype->isComposite() && outlivesCall(*value, subprogram)) result = snapshot(code, result);
        appendPassedValues(results, result, passingOf(*subprogram.result));
    }
    const Frame& frame = *code.context.frameOf(*subprogram.body);
    for (const ast::Object* parameter : subprogram.parameters)
        if (isCopiedBack(*parameter)) results.push_back(frame.objects[parameter->index].at);
    closeFiles(code, frame);
    code.leave(results);
}

} // namespace vsim::elaborate
