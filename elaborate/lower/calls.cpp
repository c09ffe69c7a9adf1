#include "elaborate/lower/calls.h"

#include "elaborate/lower/arguments.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/files.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/operations.h"
#include "elaborate/lower/protected_objects.h"
#include "elaborate/lower/routines.h"
#include "elaborate/lower/signals.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"
#include "vhdl-rt/packages/builtins.h"

#include <ranges>

namespace vsim::elaborate {
namespace {

std::vector<Value> emitBuiltin(Lowering& code, std::string_view key, std::span<const Value> arguments) {
    auto results = rt::packages::callBuiltin(code, key, arguments);
    if (!results) code.context.fail(code.location(), messages::unsupportedBuiltin, key);
    return *std::move(results);
}

class CallSite {
public:
    CallSite(Lowering& code, const ast::Subprogram& callee, const ast::Expr* receiver = nullptr,
             ProtectedActuals protectedActuals = {})
        : code_(code), callee_(callee), builtIn_(!callee.builtinKey.empty()) {
        arguments_.reserve(callee.parameters.size());
        if (builtIn_) return;
        std::optional<Environment::Visit> members;
        if (receiver) members.emplace(code.context.environment, *lowerName(code, *receiver).members);
        function_ = routineOf(code, callee, protectedActuals);
        for (Lowering* outer : linkedSubprograms(code.context, callee, protectedActuals))
            arguments_.push_back(code.frameOf(*outer));
    }

    void pass(const ast::Association& association) {
        const ast::Object& formal = *association.formal;
        if (formal.type->methods) return;
        const SubtypePtr subtype = subtypeOf(code_, *formal.type);
        if (formal.objectClass == ast::ObjectClass::Signal)
            passSignal(formal, convertBounds(lowerName(code_, *association.actual), subtype));
        else if (formal.objectClass == ast::ObjectClass::Variable && formal.mode != ast::Mode::In)
            passVariable(association, subtype);
        else
            passValue(formal,
                      lowerAs(code_, association.toFormal ? *association.toFormal : *association.actual, subtype));
    }

    void passParts(Associations parts) {
        const ast::Object& formal = *parts.front().formal;
        if (formal.objectClass == ast::ObjectClass::Signal) return passSignal(formal, joinSignals(parts));
        const Item whole = gatherParts(code_, parts, subtypeOf(code_, *formal.type));
        passValue(formal, whole);
        if (formal.mode != ast::Mode::Out && formal.mode != ast::Mode::Inout) return;
        for (const ast::Association& association : parts) {
            Item part = lowerPart(code_, whole, *association.part);
            outputs_.push_back({lowerName(code_, *association.actual), std::move(part), association.toActual});
        }
    }

    void passValue(const ast::Object& formal, const Item& value) {
        appendPassedValues(arguments_, value, passing(*formal.type));
    }

    Item call() {
        const std::vector<Value> results =
            builtIn_ ? emitBuiltin(code_, callee_.builtinKey, arguments_) : code_.call(function_, arguments_);
        std::span<const Value> rest = results;
        if (callee_.result) return takePassed(code_, rest, subtypeOf(code_, *callee_.result), passing(*callee_.result));
        for (auto& [actual, formal, toActual] : outputs_) {
            formal = formal.kind == Item::Kind::Scalar ? takePassed(code_, rest, formal.subtype, Passing::Bare)
                                                       : valueOf(code_, formal);
            store(code_, actual, toActual ? applyConversion(code_, *toActual, formal) : formal);
        }
        return {};
    }

private:
    // A variable that gets its value after the call.
    struct Output {
        Item actual;
        Item formal;
        const ast::Expr* toActual = nullptr;
    };

    [[nodiscard]] Passing passing(const ast::Type& type) const {
        return builtIn_ ? Passing::WithBounds : passingOf(type);
    }

    Item convertBounds(Item object, const SubtypePtr& subtype) {
        return subtype->isComposite() ? convert(code_, std::move(object), subtype) : std::move(object);
    }

    // A signal parameter whose slots and drivers are those of all the parts' actuals.
    Item joinSignals(Associations parts) {
        const ast::Object& formal = *parts.front().formal;
        Item whole{Item::Kind::SignalParameter, boundsFromParts(code_, parts, subtypeOf(code_, *formal.type))};
        std::map<std::int64_t, Run> byOffset;
        for (const ast::Association& association : parts) {
            const Item part = lowerPart(code_, whole, *association.part);
            const Item actual = convertBounds(lowerName(code_, *association.actual), part.subtype);
            if (actual.kind != Item::Kind::Signal || !actual.at.is(0) || !part.at.isConstant)
                code_.unsupported("a part of a signal parameter whose actual is a parameter, or is not static");
            if (actual.run.count > 0) byOffset[part.at.bits] = actual.run;
        }
        const auto values = std::views::values(byOffset);
        const std::vector<Run> runs(values.begin(), values.end());
        Footprint& footprint = code_.footprint;
        ++footprint.uses;
        if (formal.mode != ast::Mode::Out) whole.at = ir::integer(footprint.slots.numberAgain(runs));
        if (formal.mode == ast::Mode::In) return whole;
        const std::optional<std::uint32_t> driver = footprint.drivers.numberTogether(runs);
        if (!driver) code_.unsupported("driving the parts of a signal parameter that are also driven in another order");
        whole.driver = ir::integer(*driver);
        return whole;
    }

    void passSignal(const ast::Object& formal, Item signal) {
        if (!builtIn_) {
            // The driver of a parameter of mode in is passed on, for 'driving.
            const bool drives = formal.mode != ast::Mode::In || signal.kind == Item::Kind::SignalParameter;
            arguments_.push_back(drives ? driversOf(code_, signal).first : ir::integer(0));
        }
        signal.at = formal.mode == ast::Mode::Out ? ir::integer(0) : slotsOf(code_, signal).first;
        passValue(formal, signal);
    }

    void passVariable(const ast::Association& association, const SubtypePtr& subtype) {
        const ast::Object& formal = *association.formal;
        Item actual = lowerName(code_, *association.actual);
        const auto keeps = [](const ast::Expr* conversion) { return !conversion || keepsScalars(*conversion); };
        if (subtype->isComposite() && keeps(association.toFormal) && keeps(association.toActual))
            return passValue(formal, convert(code_, std::move(actual), subtype));

        Item value;
        if (formal.mode == ast::Mode::Inout || formal.type->kind == ast::TypeKind::Access) {
            value = valueOf(code_, actual);
            if (association.toFormal) value = applyConversion(code_, *association.toFormal, std::move(value));
            value = convert(code_, std::move(value), subtype);
            if (subtype->isComposite()) value = snapshot(code_, std::move(value));
        } else if (!subtype->isComposite()) {
            value = Item::scalar(subtype, subtype->range.left);
        } else {
            value = allocateVariable(code_, boundsOfOutput(code_, association, subtype));
            storeDefault(code_, value);
        }
        passValue(formal, value);
        outputs_.push_back({std::move(actual), std::move(value), association.toActual});
    }

    Lowering& code_;
    const ast::Subprogram& callee_;
    bool builtIn_;
    ir::FunctionId function_{};
    std::vector<Value> arguments_;
    std::vector<Output> outputs_;
};

void deallocate(Lowering& code, const ast::Expr& name) {
    const Item access = lowerName(code, name);
    code.deallocate(valueOf(code, access).at);
    storeDefault(code, access);
}

// A predefined operator that may be a conversion, or has an operand that is associated part by part.
Item callOperator(Lowering& code, const ast::Call& call) {
    std::vector<Item> operands;
    forEachFormal(call.arguments, [&](Associations each) { operands.push_back(lowerArgument(code, each)); });
    return applyOperation(code, call.callee->predefined, *call.type, operands);
}

} // namespace

Item lowerCall(Lowering& code, const ast::Call& call) {
    if (call.callee->predefined == ast::Predefined::Deallocate) {
        deallocate(code, *call.arguments.front().actual);
        return {};
    }
    if (call.callee->predefined != ast::Predefined::None)
        return call.callee->isFunction() ? callOperator(code, call) : lowerFileOperation(code, call);
    CallSite site(code, *call.callee, call.receiver, protectedActualsOf(code, call));
    forEachFormal(call.arguments, [&](Associations associations) {
        if (associations.front().part)
            site.passParts(associations);
        else
            site.pass(associations.front());
    });
    return site.call();
}

Item callFunction(Lowering& code, const ast::Subprogram& function, Item argument) {
    if (function.predefined != ast::Predefined::None)
        return applyOperation(code, function.predefined, *function.result, {&argument, 1});
    CallSite site(code, function);
    const ast::Object& formal = *function.parameters.front();
    site.passValue(formal, convert(code, std::move(argument), subtypeOf(code, *formal.type)));
    for (const ast::Object* other : function.parameters.subspan(1)) site.pass({other, nullptr, other->initial});
    return site.call();
}

Item callBuiltin(Lowering& code, std::string_view key, std::span<const Item> arguments, const ast::Type& result) {
    std::vector<Value> values;
    for (const Item& argument : arguments) appendPassedValues(values, argument, Passing::WithBounds);
    const std::vector<Value> results = emitBuiltin(code, key, values);
    std::span<const Value> rest = results;
    return takePassed(code, rest, subtypeOf(code, *result.base), Passing::WithBounds);
}

} // namespace vsim::elaborate
