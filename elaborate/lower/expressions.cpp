#include "elaborate/lower/expressions.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/attributes.h"
#include "elaborate/lower/calls.h"
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/operations.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

namespace vsim::elaborate {
namespace {

Item convertNumber(Lowering& code, Item operand, const SubtypePtr& target) {
    const ir::Type to = representationOf(*target->type);
    if (operand.at.type == to) return convert(code, std::move(operand), target);
    const Value value = code.unary(to == ir::Type::Real ? ir::Op::ToReal : ir::Op::Round, operand.at);
    code.checkRange(value, target->low, target->high);
    return Item::scalar(target, value);
}

Item convertTo(Lowering& code, Item operand, const SubtypePtr& target);

// An array with the operand's bounds and the target's elements.
Item convertElements(Lowering& code, const Item& operand, const Subtype& target) {
    const std::vector<Extent> extents(operand.subtype->dimensions.begin(), operand.subtype->dimensions.end());
    const SubtypePtr subtype = constrain(code, target, extents);
    Item result = Item::memory(subtype, code.temporary(subtype->size.bytes));
    code.repeat(elementCount(code, *subtype), [&](Value i) {
        const Item element = convertTo(code, valueOf(code, elementOf(code, operand, i)), target.element);
        store(code, elementOf(code, result, i), element);
    });
    return result;
}

Item convertArray(Lowering& code, Item operand, const SubtypePtr& target) {
    const ast::Type& from = *operand.subtype->type;
    if (from.element->base != target->element->type->base) operand = convertElements(code, operand, *target);
    code.checkLength(operand.subtype->element->size.scalars, target->element->size.scalars);
    if (!target->isUnconstrained()) return convert(code, std::move(operand), target);

    const std::vector<Extent> extents(operand.subtype->dimensions.begin(), operand.subtype->dimensions.end());
    for (std::size_t i = 0; i < extents.size(); ++i)
        if (target->type->indexes[i] != from.indexes[i])
            checkWithin(code, extents[i], indexRange(code, *target->type, i), ir::RangeCheck::Index);
    operand.subtype = constrain(code, *target, extents);
    return operand;
}

Item convertTo(Lowering& code, Item operand, const SubtypePtr& target) {
    if (target->element) return convertArray(code, std::move(operand), target);
    return target->type->isScalar() ? convertNumber(code, std::move(operand), target) : operand;
}

Item convertType(Lowering& code, Item operand, const ast::Type& type) {
    // An implied conversion may have the subtype of a formal, whose generics are not visible. The association checks
    // it.
    const bool hidden = type.staticness != ast::Staticness::Local && type.region && !code.context.frameOf(*type.region);
    return convertTo(code, std::move(operand), subtypeOf(code, hidden ? *type.base : type));
}

Item compute(Lowering& code, const ast::Expr& expr, const SubtypePtr& context) {
    using enum ast::ExprKind;
    const auto constant = [&](Value value) { return Item::scalar(subtypeOf(code, *expr.type->base), value); };
    switch (expr.kind) {
    case Literal: return constant(ir::integer(expr.as<ast::Literal>().value));
    case RealLiteral: return constant(ir::real(expr.as<ast::RealLiteral>().value));
    case Null: return constant(ir::null);
    case StringLiteral: return lowerString(code, expr.as<ast::StringLiteral>(), context);
    case Aggregate: return lowerAggregate(code, expr.as<ast::Aggregate>(), context);
    case Operation: return lowerOperation(code, expr.as<ast::Operation>());
    case Call: return lowerCall(code, expr.as<ast::Call>());
    case Attribute: return lowerAttribute(code, expr.as<ast::Attribute>());
    case Allocator: return lowerAllocator(code, expr.as<ast::Allocator>());
    case Conversion: return convertType(code, lowerValue(code, *expr.as<ast::Conversion>().operand), *expr.type);
    case Qualified: return lowerAs(code, *expr.as<ast::Qualified>().operand, subtypeOf(code, *expr.type));
    case ObjectRef:
    case Indexed:
    case Slice:
    case Selected:
    case Dereference: return valueOf(code, lowerName(code, expr));
    case Invalid:
    case TypeName: break;
    }
    code.context.unsupported(expr.location, "this expression");
}

bool isPlainConstant(const ast::Expr& expr) {
    if (const auto* reference = expr.tryAs<ast::ObjectRef>())
        return reference->object->objectClass == ast::ObjectClass::Constant;
    return expr.is<ast::Literal>() || expr.is<ast::RealLiteral>() || expr.is<ast::StringLiteral>();
}

// Whether it leaves code behind even if its operands are constant.
bool defiesFolding(const ast::Expr& expr) {
    if (const auto* operation = expr.tryAs<ast::Operation>())
        return expr.type->isComposite() || operation->left->type->isComposite();
    if (const auto* attribute = expr.tryAs<ast::Attribute>())
        return attribute->attribute == ast::AttributeKind::Image || attribute->attribute == ast::AttributeKind::Value;
    return expr.is<ast::Call>() || expr.is<ast::Aggregate>();
}

// An attempt to fold a call lowers the callee a second time, which would double the work at each level of subprograms.
bool liesInManySubprograms(const Lowering& code) {
    constexpr int many = 6;
    int levels = 0;
    for (const ast::Region* region = code.subprogram ? code.subprogram->body : nullptr;
         region && region->kind == ast::RegionKind::Subprogram && levels < many; region = region->parent)
        ++levels;
    return levels == many;
}

} // namespace

Item lowerValue(Lowering& code, const ast::Expr& expr, const SubtypePtr& context) {
    code.context.checkDepth(expr.location);
    const auto computation = [&expr, &context](Lowering& once) { return compute(once, expr, context); };
    if (code.purpose == Lowering::Purpose::Elaboration && !isPlainConstant(expr))
        return code.context.evaluator().evaluate(*expr.type, expr.location, computation);
    if (code.purpose == Lowering::Purpose::Code && expr.staticness != ast::Staticness::None && defiesFolding(expr) &&
        (!context || context->isStatic) && !liesInManySubprograms(code)) {
        if (auto constant = code.context.evaluator().tryEvaluate(*expr.type, expr.location, computation))
            return *std::move(constant);
    }
    return computation(code);
}

Value lowerScalar(Lowering& code, const ast::Expr& expr) {
    if (const auto* literal = expr.tryAs<ast::Literal>()) return ir::integer(literal->value);
    if (const auto* literal = expr.tryAs<ast::RealLiteral>()) return ir::real(literal->value);
    return lowerValue(code, expr).at;
}

Item lowerAs(Lowering& code, const ast::Expr& expr, const SubtypePtr& subtype) {
    const Location where = code.location();
    Item value = lowerValue(code, expr, subtype);
    code.locate(code.purpose == Lowering::Purpose::Elaboration ? expr.location : where);
    return convert(code, std::move(value), subtype);
}

Item applyConversion(Lowering& code, const ast::Expr& conversion, Item operand) {
    if (const auto* call = conversion.tryAs<ast::Call>()) return callFunction(code, *call->callee, std::move(operand));
    return convertType(code, std::move(operand), *conversion.type);
}

bool keepsScalars(const ast::Expr& conversion) {
    const auto* cast = conversion.tryAs<ast::Conversion>();
    if (!cast) return false;
    const ast::Type* to = cast->type;
    const ast::Type* from = cast->operand->type;
    for (; to->isArray(); to = to->element) from = from->element;
    return to->base == from->base;
}

} // namespace vsim::elaborate
