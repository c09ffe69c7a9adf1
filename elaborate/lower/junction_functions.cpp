#include "elaborate/lower/junction_functions.h"

#include "elaborate/lower/calls.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/signals.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

namespace vsim::elaborate {
namespace {

void returnPart(Lowering& code, const Item& value, Value part) {
    if (!value.subtype->isComposite()) return code.leave({&value.at, 1});
    forEachStretch(code, value, [&](const Stretch& stretch) {
        code.when(code.less(part, code.add(stretch.first, stretch.count)), [&] {
            const Value position = code.subtract(part, stretch.first);
            const Value offset = code.multiply(position, ir::integer(static_cast<int>(stretch.width)));
            const Value scalar = code.load(stretch.width, code.add(stretch.address, offset));
            code.leave({&scalar, 1});
        });
    });
}

// `compute` is given the address of the sources' values and their number.
template <class Compute>
ir::FunctionId lowerJunction(Context& context, Location where, const ast::Type& result, const Compute& compute) {
    Footprint footprint;
    const ir::Type type = result.isComposite() ? ir::Type::Integer : representationOf(result);
    Lowering code(context, footprint, Lowering::Purpose::Code, where, {}, {type});
    const Value words = code.parameter(ir::Type::Address);
    const Value count = code.parameter(ir::Type::Integer);
    const Value part = code.parameter(ir::Type::Integer);
    returnPart(code, asSignalValue(code, compute(code, words, count)), part);

    const ir::FunctionId id = context.design.program.add(code.finish());
    if (footprint.sharesVariables)
        context.unsupported(where, "a guard, conversion or resolution that uses a shared variable or a file");
    if (!code.isGuard && !footprint.slots.runs().empty())
        context.unsupported(where, "a conversion or resolution that reads another signal");
    return id;
}

} // namespace

ir::FunctionId lowerResolution(Context& context, const ast::Subprogram& function) {
    return lowerJunction(context, function.location, *function.result, [&](Lowering& code, Value words, Value count) {
        const SubtypePtr array = subtypeOf(code, *function.parameters.front()->type);
        const Value drivers = code.binary(ir::Op::Divide, count, array->element->size.scalars);
        const Extent extent = extentFrom(code, indexRange(code, *array->type, 0), drivers);
        Item values = unpack(code, words, constrain(code, *array, {&extent, 1}));
        return convert(code, callFunction(code, function, std::move(values)), array->element);
    });
}

ir::FunctionId lowerConversion(Context& context, const ast::Expr& conversion, const SubtypePtr& from,
                               const SubtypePtr& to) {
    return lowerJunction(context, conversion.location, *to->type, [&](Lowering& code, Value words, Value) {
        Item operand = unpack(code, words, from);
        // A real that nothing has assigned yet lies beyond all integers. It gives the integer's default.
        if (conversion.is<ast::Conversion>() && from->type->kind == ast::TypeKind::Floating &&
            to->type->kind == ast::TypeKind::Integer)
            code.when(code.equal(operand.at, subtypeOf(code, *from->type->base)->range.left),
                      [&] { code.leave({&to->range.left, 1}); });
        return convert(code, applyConversion(code, conversion, std::move(operand)), to);
    });
}

ir::FunctionId lowerRangeCheck(Context& context, const SubtypePtr& from, const SubtypePtr& to, Location where) {
    return lowerJunction(context, where, *context.standard.boolean, [&](Lowering& code, Value words, Value) {
        convert(code, unpack(code, words, from), to);
        return Item::scalar(subtypeOf(code, *context.standard.boolean), ir::integer(0));
    });
}

LoweredGuard lowerGuard(Context& context, const ast::Expr& condition) {
    LoweredGuard guard;
    guard.function = lowerJunction(context, condition.location, *condition.type, [&](Lowering& code, Value, Value) {
        code.isGuard = true;
        Item value = lowerValue(code, condition);
        guard.sources = code.footprint.slots.runs();
        return value;
    });
    return guard;
}

} // namespace vsim::elaborate
