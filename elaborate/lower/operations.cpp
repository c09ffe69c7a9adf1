#include "elaborate/lower/operations.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/attributes.h"
#include "elaborate/lower/calls.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/files.h"
#include "elaborate/lower/matching.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"

#include <algorithm>
#include <array>
#include <limits>
#include <ranges>

namespace vsim::elaborate {
namespace {

using ast::Predefined;
using ir::Op;

// A logical operator, as one of three that may be followed by `not`.
struct Logical {
    Op op{};
    bool inverted = false;
    std::string_view name;
};

// In the order of Predefined.
constexpr std::array<Logical, 6> logicals{{{Op::And, false, "and"},
                                           {Op::Or, false, "or"},
                                           {Op::And, true, "nand"},
                                           {Op::Or, true, "nor"},
                                           {Op::Xor, false, "xor"},
                                           {Op::Xor, true, "xnor"}}};
constexpr std::array<std::string_view, 6> shifts{"sll", "srl", "sla", "sra", "rol", "ror"};

bool isBetween(Predefined op, Predefined first, Predefined last) {
    return first <= op && op <= last;
}

std::size_t distance(Predefined first, Predefined op) {
    return static_cast<std::size_t>(op) - static_cast<std::size_t>(first);
}

Value apply(Lowering& code, const Logical& logical, Value a, Value b) {
    const Value value = code.binary(logical.op, a, b);
    return logical.inverted ? code.logicalNot(value) : value;
}

// Whether evaluating it can neither fail nor be noticed, so that it needs no jump round it.
bool isHarmless(const ast::Expr& expr, int depth = 8) {
    if (const auto* attribute = expr.tryAs<ast::Attribute>())
        return attribute->attribute == ast::AttributeKind::Event && attribute->prefix->is<ast::ObjectRef>();
    if (const auto* operation = expr.tryAs<ast::Operation>()) {
        const bool logicalOrRelational =
            operation->op <= Predefined::Not || isBetween(operation->op, Predefined::Equal, Predefined::GreaterEqual);
        return depth > 0 && logicalOrRelational && isHarmless(*operation->left, depth - 1) &&
               (!operation->right || isHarmless(*operation->right, depth - 1));
    }
    return expr.is<ast::Literal>() || (expr.is<ast::ObjectRef>() && expr.type->isScalar());
}

Value scalarLogic(Lowering& code, const Logical& logical, const ast::Operation& operation) {
    const Value left = lowerScalar(code, *operation.left);
    if (logical.op != Op::Xor && left.is(logical.op == Op::Or)) return apply(code, logical, left, left);
    if (logical.op == Op::Xor || left.isConstant || isHarmless(*operation.right))
        return apply(code, logical, left, lowerScalar(code, *operation.right));

    const Value result = code.variable(ir::Type::Integer);
    code.set(result, left);
    code.when(logical.op == Op::And ? left : code.logicalNot(left),
              [&] { code.set(result, lowerScalar(code, *operation.right)); });
    return logical.inverted ? code.logicalNot(result) : result;
}

Item logicWithScalar(Lowering& code, const Logical& logical, const Item& array, Value scalar) {
    Item result = Item::memory(array.subtype, code.temporary(array.subtype->size.bytes));
    code.repeat(array.subtype->size.scalars, [&](Value i) {
        const Value element = valueOf(code, elementOf(code, array, i)).at;
        const Value value = apply(code, logical, element, scalar);
        code.store(ir::Width::Byte, code.add(result.at, i), value);
    });
    return result;
}

Value reduce(Lowering& code, Op op, const Item& array, Value start) {
    const Value result = code.variable(start.type);
    code.set(result, start);
    code.repeat(array.subtype->size.scalars, [&](Value i) {
        code.set(result, code.binary(op, result, valueOf(code, elementOf(code, array, i)).at));
    });
    return result;
}

// An operator whose result has the bounds of its left operand, and whose body is built in.
Item vectorOperation(Lowering& code, std::string_view name, std::span<const Item> operands) {
    const std::string_view second = operands.size() == 1           ? ""
                                    : operands[1].subtype->element ? ",bit_vector"
                                                                   : ",integer";
    const std::string key = fmt::format("standard.{}(bit_vector{}):bit_vector", name, second);
    return Item::memory(operands[0].subtype, callBuiltin(code, key, operands, *operands[0].subtype->type).at);
}

Value isLess(Lowering& code, const Item& a, const Item& b, Op op = Op::Less) {
    if (!a.subtype->isComposite()) return code.binary(op, a.at, b.at);
    const Value order = code.compare(*a.subtype->width, a.at, a.subtype->size.scalars, b.at, b.subtype->size.scalars);
    return code.binary(op, order, ir::integer(0));
}

// Reals cannot be compared as bytes, since 0.0 equals -0.0.
Value haveEqualParts(Lowering& code, const Item& a, const Item& b) {
    const Value equal = code.variable(ir::Type::Integer);
    const auto compare = [&](const Item& x, const Item& y) {
        code.set(equal, code.binary(Op::And, equal, areEqual(code, valueOf(code, x), valueOf(code, y))));
    };
    code.set(equal, code.equal(a.subtype->size.bytes, b.subtype->size.bytes));
    for (std::size_t i = 0; i < a.subtype->fields.size(); ++i) compare(fieldOf(code, a, i), fieldOf(code, b, i));
    if (a.subtype->element) {
        const Value count = code.binary(Op::Min, elementCount(code, *a.subtype), elementCount(code, *b.subtype));
        code.repeat(count, [&](Value i) { compare(elementOf(code, a, i), elementOf(code, b, i)); });
    }
    return equal;
}

Value relation(Lowering& code, Predefined op, const Item& a, const Item& b) {
    switch (op) {
    case Predefined::Equal: return areEqual(code, a, b);
    case Predefined::NotEqual:
        return a.subtype->isComposite() ? code.logicalNot(areEqual(code, a, b)) : code.binary(Op::NotEqual, a.at, b.at);
    case Predefined::Less: return isLess(code, a, b);
    case Predefined::LessEqual: return isLess(code, a, b, Op::LessEqual);
    case Predefined::Greater: return isLess(code, b, a);
    default: return isLess(code, b, a, Op::LessEqual);
    }
}

Op arithmeticOp(Predefined op) {
    switch (op) {
    case Predefined::Add: return Op::Add;
    case Predefined::Subtract: return Op::Subtract;
    case Predefined::Multiply: return Op::Multiply;
    case Predefined::Divide: return Op::Divide;
    case Predefined::Mod: return Op::Mod;
    case Predefined::Rem: return Op::Rem;
    case Predefined::Power: return Op::Power;
    case Predefined::Negate: return Op::Negate;
    case Predefined::Abs: return Op::Abs;
    case Predefined::Minimum: return Op::Min;
    default: return Op::Max;
    }
}

Value arithmetic(Lowering& code, Op op, Value a, Value b, const Subtype& result) {
    if (op != Op::Power && a.type != b.type) {
        Value& whole = a.type == ir::Type::Real ? b : a;
        whole = code.unary(Op::ToReal, whole);
    }
    Value value = op == Op::Negate || op == Op::Abs ? code.unary(op, a) : code.binary(op, a, b);
    if (result.type->kind == ast::TypeKind::Floating) return value;
    if (value.type == ir::Type::Real) value = code.unary(Op::Round, value);
    const bool shrinks = op == Op::Mod || op == Op::Rem || op == Op::Min || op == Op::Max ||
                         (op == Op::Divide && b.isConstant && b.type == ir::Type::Integer && b.bits > 0);
    if (!shrinks && !result.high.is(std::numeric_limits<std::int64_t>::max()))
        code.checkRange(value, result.low, result.high, ir::RangeCheck::Overflow);
    return value;
}

Item concatenation(Lowering& code, const ast::Operation& operation) {
    std::vector<const ast::Expr*> operands;
    const ast::Expr* rest = &operation;
    for (const ast::Operation* link = &operation;
         link && link->op == Predefined::Concatenate && link->type->base == operation.type->base;
         link = rest->tryAs<ast::Operation>()) {
        operands.push_back(link->right);
        rest = link->left;
    }
    operands.push_back(rest);
    std::vector<Item> pieces;
    pieces.reserve(operands.size());
    for (const ast::Expr* operand : operands | std::views::reverse) pieces.push_back(lowerValue(code, *operand));
    return concatenate(code, *operation.type, pieces);
}

Item extremeOf(Lowering& code, Predefined op, const Item& a, const Item& b) {
    const Value isFirst = op == Predefined::Minimum ? isLess(code, a, b) : isLess(code, b, a, Op::LessEqual);
    std::vector<Value> first;
    std::vector<Value> chosen;
    appendPassedValues(first, a, Passing::WithBounds);
    appendPassedValues(chosen, b, Passing::WithBounds);
    for (std::size_t i = 0; i < chosen.size(); ++i) chosen[i] = code.select(isFirst, first[i], chosen[i]);
    std::span<const Value> values = chosen;
    return takePassed(code, values, a.subtype, Passing::WithBounds);
}

Item ofArrays(Lowering& code, Predefined op, std::span<const Item> operands) {
    if (isBetween(op, Predefined::Sll, Predefined::Ror))
        return vectorOperation(code, shifts[distance(Predefined::Sll, op)], operands);
    if (op == Predefined::Not) return vectorOperation(code, "not", operands);
    if (op > Predefined::Xnor) return extremeOf(code, op, operands[0], operands[1]);
    const Logical& logical = logicals[distance(Predefined::And, op)];
    if (!operands[0].subtype->element) return logicWithScalar(code, logical, operands[1], operands[0].at);
    if (!operands[1].subtype->element) return logicWithScalar(code, logical, operands[0], operands[1].at);
    return vectorOperation(code, logical.name, operands);
}

Value toScalar(Lowering& code, Predefined op, const Item& a, const Item& b, const Subtype& result) {
    if (isBetween(op, Predefined::Equal, Predefined::GreaterEqual)) return relation(code, op, a, b);
    if (isBetween(op, Predefined::MatchEqual, Predefined::MatchGreaterEqual)) {
        if (result.type != code.context.standard.bit) return matchLevels(code, op, a, b);
        const std::size_t plain = static_cast<std::size_t>(Predefined::Equal) + distance(Predefined::MatchEqual, op);
        if (a.subtype->isComposite()) code.checkLength(a.subtype->size.scalars, b.subtype->size.scalars);
        return relation(code, static_cast<Predefined>(plain), a, b);
    }
    if (isBetween(op, Predefined::ReduceAnd, Predefined::ReduceXnor)) {
        const Logical& logical = logicals[distance(Predefined::ReduceAnd, op)];
        const Value value = reduce(code, logical.op, a, ir::integer(logical.op == Op::And));
        return logical.inverted ? code.logicalNot(value) : value;
    }
    if (op == Predefined::Not) return code.logicalNot(a.at);
    if (op == Predefined::Identity || op == Predefined::Condition) return a.at;
    if (const SubtypePtr& element = a.subtype->element)
        return reduce(code, arithmeticOp(op), a, op == Predefined::Minimum ? element->high : element->low);
    return arithmetic(code, arithmeticOp(op), a.at, b.at, result);
}

} // namespace

Item lowerOperation(Lowering& code, const ast::Operation& operation) {
    const Predefined op = operation.op;
    if (op == Predefined::Concatenate) return concatenation(code, operation);
    if (op == Predefined::EndFile) return lowerEndFile(code, operation);
    if (operation.type->isScalar() && op <= Predefined::Xnor) {
        const Value value = scalarLogic(code, logicals[distance(Predefined::And, op)], operation);
        return Item::scalar(subtypeOf(code, *operation.type->base), value);
    }

    std::array<Item, 2> operands{lowerValue(code, *operation.left)};
    if (operation.right) operands[1] = lowerValue(code, *operation.right);
    return applyOperation(code, op, *operation.type, std::span(operands).first(operation.right ? 2 : 1));
}

Item applyOperation(Lowering& code, Predefined op, const ast::Type& type, std::span<const Item> operands) {
    if (op == Predefined::Concatenate) return concatenate(code, type, operands);
    if (op == Predefined::ToString) return toString(code, operands.front());
    if (type.isArray()) return ofArrays(code, op, operands);
    SubtypePtr result = subtypeOf(code, *type.base);
    const Value value = toScalar(code, op, operands.front(), operands.back(), *result);
    return Item::scalar(std::move(result), value);
}

Value areEqual(Lowering& code, const Item& a, const Item& b) {
    if (!a.subtype->isComposite()) return code.equal(a.at, b.at);
    const Value bytes = a.subtype->size.bytes;
    const Value equal =
        holdsReals(*a.subtype)
            ? haveEqualParts(code, a, b)
            : code.equal(code.compare(ir::Width::Byte, a.at, bytes, b.at, b.subtype->size.bytes), ir::integer(0));
    const std::size_t rank = a.subtype->dimensions.size();
    if (rank == 0) return equal;
    const Value elementBytes = a.subtype->element->size.bytes;
    if (rank == 1 && elementBytes.isConstant && elementBytes.bits > 0) return equal;

    Value alike = ir::integer(1);
    for (std::size_t i = 0; i < rank; ++i)
        alike =
            code.binary(Op::And, alike, code.equal(a.subtype->dimensions[i].length, b.subtype->dimensions[i].length));
    const Value elements = code.binary(Op::Max, elementCount(code, *a.subtype), elementCount(code, *b.subtype));
    return code.binary(Op::And, equal, code.binary(Op::Or, alike, code.equal(elements, ir::integer(0))));
}

} // namespace vsim::elaborate
