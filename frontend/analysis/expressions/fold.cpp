#include "frontend/analysis/expressions/fold.h"

#include "frontend/analysis/types/relations.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace vsim::frontend::analysis {
namespace {

using enum Predefined;
using Integer = std::optional<std::int64_t>;
using Vector = std::optional<std::vector<std::int64_t>>;

// No more than this is spelled out of an aggregate with `others`, nor followed through constants and operators.
constexpr std::int64_t longestFoldedVector = 1 << 16;
constexpr int deepestFoldedVector = 200;

template <class T>
std::optional<bool> compare(Predefined op, const T& a, const T& b) {
    switch (op) {
    case Equal: return a == b;
    case NotEqual: return a != b;
    case Less: return a < b;
    case LessEqual: return a <= b;
    case Greater: return a > b;
    case GreaterEqual: return a >= b;
    default: return std::nullopt;
    }
}

Integer power(std::int64_t base, std::int64_t exponent) {
    if (exponent < 0) return std::nullopt;
    std::int64_t result = 1;
    for (; exponent != 0; exponent >>= 1) {
        if ((exponent & 1) != 0 && __builtin_mul_overflow(result, base, &result)) return std::nullopt;
        if (exponent > 1 && __builtin_mul_overflow(base, base, &base)) return std::nullopt;
    }
    return result;
}

Integer divide(Predefined op, std::int64_t a, std::int64_t b) {
    if (b == 0 || (b == -1 && a == std::numeric_limits<std::int64_t>::min())) return std::nullopt;
    if (op == Divide) return a / b;
    const std::int64_t remainder = a % b;
    return op == Mod && remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
}

Integer foldIntegers(Predefined op, std::int64_t a, std::int64_t b) {
    std::int64_t result = 0;
    switch (op) {
    case And: return a & b;
    case Or: return a | b;
    case Nand: return 1 - (a & b);
    case Nor: return 1 - (a | b);
    case Xor: return a ^ b;
    case Xnor: return 1 - (a ^ b);
    case Not: return 1 - a;
    case Condition:
    case Identity: return a;
    case Abs: return a >= 0 ? a : foldIntegers(Subtract, 0, a);
    case Negate: return foldIntegers(Subtract, 0, a);
    case Add: return __builtin_add_overflow(a, b, &result) ? Integer() : result;
    case Subtract: return __builtin_sub_overflow(a, b, &result) ? Integer() : result;
    case Multiply: return __builtin_mul_overflow(a, b, &result) ? Integer() : result;
    case Divide:
    case Mod:
    case Rem: return divide(op, a, b);
    case Power: return power(a, b);
    case Minimum: return std::min(a, b);
    case Maximum: return std::max(a, b);
    default: return compare(op, a, b);
    }
}

// By the same multiplications as at run time, since std::pow rounds otherwise.
double realPower(double base, double exponent) {
    double result = 1;
    for (auto rest = static_cast<std::uint64_t>(std::abs(exponent)); rest != 0; rest /= 2, base *= base)
        if (rest % 2 != 0) result *= base;
    return exponent < 0 ? 1 / result : result;
}

std::optional<double> foldReals(Predefined op, double a, double b) {
    switch (op) {
    case Identity: return a;
    case Abs: return std::abs(a);
    case Negate: return -a;
    case Add: return a + b;
    case Subtract: return a - b;
    case Multiply: return a * b;
    case Divide: return a / b;
    case Power: return realPower(a, b);
    case Minimum: return std::min(a, b);
    case Maximum: return std::max(a, b);
    default: return compare(op, a, b);
    }
}

std::optional<double> asReal(const Expr* expr) {
    if (const auto* real = expr->tryAs<RealLiteral>()) return real->value;
    if (const auto* integer = expr->tryAs<Literal>()) return static_cast<double>(integer->value);
    return std::nullopt;
}

const Expr* literalWithin(Context& context, Location location, const Type* type, Integer value) {
    const auto bounds = boundsOf(type);
    return value && bounds && bounds->contains(*value) ? context.literal(location, type, *value) : nullptr;
}

const Expr* literalWithin(Context& context, Location location, const Type* type, double value) {
    if (type->kind != TypeKind::Floating) return literalWithin(context, location, type, roundToInteger(value));
    const RangeExpr& range = *type->range;
    if (range.staticness != Staticness::Local || !asReal(range.left) || !asReal(range.right)) return nullptr;
    const bool ascending = range.direction == Direction::To;
    const bool within = *asReal(ascending ? range.left : range.right) <= value &&
                        value <= *asReal(ascending ? range.right : range.left);
    return within ? context.realLiteral(location, type, value) : nullptr;
}

const Expr* foldOperation(Context& context, Location location, Predefined op, const Type* result, const Expr* left,
                          const Expr* right) {
    if (!right) right = left;
    if (left->is<Literal>() && right->is<Literal>())
        return literalWithin(context, location, result,
                             foldIntegers(op, left->as<Literal>().value, right->as<Literal>().value));
    if (!asReal(left) || !asReal(right)) return nullptr;
    const auto value = foldReals(op, *asReal(left), *asReal(right));
    return value ? literalWithin(context, location, result, *value) : nullptr;
}

bool chooses(const Choice& choice, std::int64_t index) {
    if (choice.value) return choice.value->is<Literal>() && choice.value->as<Literal>().value == index;
    return choice.isOthers() || choice.range->bounds()->contains(index);
}

// The element at an index, of a string or aggregate that has these bounds.
const Expr* elementOf(const Aggregate& aggregate, Bounds bounds, std::int64_t index) {
    const auto offset = static_cast<std::size_t>(Bounds{bounds.left, index, bounds.direction}.length() - 1);
    if (offset < aggregate.elements.size() && aggregate.elements[offset].choices.empty())
        return aggregate.elements[offset].value;
    // A long table is most often written in order, one way or the other.
    for (const std::size_t guess : {offset, aggregate.elements.size() - 1 - offset}) {
        if (guess >= aggregate.elements.size()) continue;
        const Element& element = aggregate.elements[guess];
        if (element.choices.size() == 1 && element.choices[0].value && chooses(element.choices[0], index))
            return element.value;
    }
    for (const Element& element : aggregate.elements) {
        for (const Choice& choice : element.choices) {
            if (choice.value ? !choice.value->is<Literal>() : choice.range && !choice.range->bounds()) return nullptr;
            if (chooses(choice, index)) return element.value;
        }
    }
    return nullptr;
}

Vector foldAggregate(const Aggregate& aggregate) {
    const bool positional = aggregate.elements.back().choices.empty();
    const auto bounds = positional ? Bounds{1, std::ssize(aggregate.elements)} : boundsOf(aggregate.type, 0);
    if (!bounds || bounds->length() > longestFoldedVector) return std::nullopt;
    std::vector<std::int64_t> values;
    for (std::int64_t offset = 0; offset < bounds->length(); ++offset) {
        const std::int64_t index = bounds->left + (bounds->direction == Direction::To ? offset : -offset);
        const Expr* element = elementOf(aggregate, *bounds, index);
        if (!element || !element->is<Literal>()) return std::nullopt;
        values.push_back(element->as<Literal>().value);
    }
    return values;
}

// Constants may share their parts, so `steps` bounds the whole walk.
Vector foldVector(const Expr& expr, int depth, std::int64_t& steps) {
    if (depth > deepestFoldedVector || --steps < 0) return std::nullopt;
    if (const auto* element = expr.tryAs<Literal>()) return std::vector{element->value};
    if (const auto* string = expr.tryAs<StringLiteral>())
        return std::vector<std::int64_t>(string->positions.begin(), string->positions.end());
    if (const auto* aggregate = expr.tryAs<Aggregate>()) return foldAggregate(*aggregate);
    if (const auto* qualified = expr.tryAs<Qualified>()) return foldVector(*qualified->operand, depth + 1, steps);
    if (const auto* conversion = expr.tryAs<Conversion>()) return foldVector(*conversion->operand, depth + 1, steps);
    if (const Expr* value = constantValue(expr)) return foldVector(*value, depth + 1, steps);
    const auto* operation = expr.tryAs<Operation>();
    if (!operation || operation->op != Concatenate) return std::nullopt;
    Vector left = foldVector(*operation->left, depth + 1, steps);
    const Vector right = left ? foldVector(*operation->right, depth + 1, steps) : std::nullopt;
    if (!right || std::ssize(*left) > longestFoldedVector) return std::nullopt;
    left->insert(left->end(), right->begin(), right->end());
    return left;
}

} // namespace

std::optional<std::int64_t> roundToInteger(double value) {
    constexpr double limit = 0x1p63;
    if (std::isnan(value) || value < -limit || value >= limit) return std::nullopt;
    return std::llround(value);
}

const Expr* makeOperation(Context& context, Location location, Predefined op, const Type* result, const Expr* left,
                          const Expr* right) {
    if (isWrong(left) || (right && isWrong(right))) return context.invalid();
    const Staticness staticness = right ? std::min(left->staticness, right->staticness) : left->staticness;
    if (staticness == Staticness::Local && result->isScalar())
        if (const Expr* value = foldOperation(context, location, op, result, left, right)) return value;
    auto* operation = context.makeExpr<Operation>(location, result, op == EndFile ? Staticness::None : staticness);
    operation->op = op;
    operation->left = left;
    operation->right = right;
    return operation;
}

const Expr* makeConversion(Context& context, Location location, const Type* to, const Expr* operand) {
    const Expr* value = nullptr;
    if (const auto* integer = operand->tryAs<Literal>(); integer && to->kind != TypeKind::Floating)
        value = literalWithin(context, location, to, Integer(integer->value));
    else if (const auto real = asReal(operand))
        value = literalWithin(context, location, to, *real);
    if (value) return value;
    auto* conversion = context.makeExpr<Conversion>(location, to, std::min(operand->staticness, to->staticness));
    conversion->operand = operand;
    return conversion;
}

const Expr* constantValue(const Expr& name) {
    if (name.staticness != Staticness::Local) return nullptr;
    if (const auto* reference = name.tryAs<ObjectRef>()) return reference->object->initial;
    const Expr* prefix = prefixOf(name);
    const Expr* whole = prefix ? constantValue(*prefix) : nullptr;
    if (!whole || !whole->is<Aggregate>()) return nullptr;
    if (const auto* selected = name.tryAs<Selected>())
        return whole->as<Aggregate>().elements[selected->field->index].value;
    const auto* indexed = name.tryAs<Indexed>();
    if (!indexed || indexed->indexes.size() != 1 || !indexed->indexes[0]->is<Literal>()) return nullptr;
    const std::int64_t index = indexed->indexes[0]->as<Literal>().value;
    const auto bounds = boundsOf(prefix->type, 0);
    if (!bounds || !bounds->contains(index)) return nullptr;
    // A named aggregate with other bounds than the constant's slides into place, so its choices do not tell.
    const auto at = [&](std::int64_t position) { return elementOf(whole->as<Aggregate>(), *bounds, position); };
    return at(bounds->left) && at(bounds->right) ? at(index) : nullptr;
}

std::optional<std::vector<std::int64_t>> foldVector(const Expr& expr) {
    std::int64_t steps = 16 * longestFoldedVector;
    return foldVector(expr, 0, steps);
}

} // namespace vsim::frontend::analysis
