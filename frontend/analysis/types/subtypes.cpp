#include "frontend/analysis/types/subtypes.h"

#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/statements/failures.h"
#include "frontend/analysis/types/relations.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

using Kind = Term::Kind;

const RangeExpr* wrongRange(Context& context) {
    return makeRange(context, context.invalid(), Direction::To, context.invalid());
}

// The type that both bounds can have with the fewest conversions. Universal bounds make it integer (3.2.1.1).
const Type* commonType(Checker& checker, const Term& left, const Term& right, Range where) {
    if (left.isWrong() || right.isWrong()) return checker.context.errorType();
    const Type* best = nullptr;
    std::uint32_t lowest = 0;
    bool ambiguous = false;
    for (const Term* bound : {&left, &right}) {
        for (const Reading& reading : bound->readings) {
            if (!reading.type || !reading.type->isScalar()) continue;
            const auto a = costAs(checker, left, reading.type);
            const auto b = costAs(checker, right, reading.type);
            if (!a || !b || (best && (*a + *b > lowest || best == reading.type->base))) continue;
            ambiguous = best && *a + *b == lowest;
            best = reading.type->base;
            lowest = *a + *b;
        }
    }
    if (!best)
        checker.report(where, messages::boundsDiffer, describe(checker, left), describe(checker, right));
    else if (ambiguous)
        checker.report(where, messages::ambiguous);
    else
        return best == checker.standard.universalInteger ? checker.standard.integer : best;
    return checker.context.errorType();
}

// 3.1: unless it is null, a range lies within the subtype that it constrains.
void checkCompatible(Checker& checker, const RangeExpr& range, const Type* subtype) {
    if (const auto bounds = range.bounds(); bounds && bounds->empty()) return;
    if (range.of || range.left->staticness != Staticness::Local || range.right->staticness != Staticness::Local) return;
    if (range.left->is<RealLiteral>() && range.right->is<RealLiteral>()) {
        const double rise = range.right->as<RealLiteral>().value - range.left->as<RealLiteral>().value;
        if (range.direction == Direction::To ? rise < 0 : rise > 0) return;
    }
    checkFits(checker, *range.left, subtype, severityInDeclaration(checker));
    checkFits(checker, *range.right, subtype, severityInDeclaration(checker));
}

// 2.4.
bool canResolve(const Declaration& overload, const Type* type) {
    const auto* function = overload.tryAs<Subprogram>();
    if (!function || !function->isFunction() || !sameType(function->result, type) || function->parameters.size() != 1)
        return false;
    const Object& values = *function->parameters[0];
    return values.type->isError() || (values.objectClass == ObjectClass::Constant && values.type->isVector() &&
                                      values.type->isUnconstrained() && sameType(values.type->element, type));
}

const Type* withResolution(Checker& checker, const Type* type, const syntax::Expression& written) {
    const Term& name = *read(checker, written);
    const auto found = std::ranges::find_if(name.overloads, [&](const Visible& each) {
        return canResolve(*each.declaration, type) && !isHidden(each, name.overloads);
    });
    if (found == name.overloads.end()) {
        if (!name.isWrong()) checker.report(written.range, messages::notAResolutionFunction, type);
        return checker.context.errorType();
    }
    Type* subtype = deriveSubtype(checker.context, type, checker.region());
    subtype->resolution = &found->declaration->as<Subprogram>();
    if (!subtype->resolution->pure && !checker.context.relaxed())
        checker.report(written.range, messages::impureResolution);
    return subtype;
}

const Type* withElementResolution(Checker& checker, const Type* array, const syntax::Expression& written) {
    if (!array->isArray()) return checker.fail(written.range, messages::noElementsToResolve, array)->type;
    Type* subtype = deriveSubtype(checker.context, array, checker.region());
    subtype->element = withResolution(checker, array->element, written);
    return subtype;
}

const Type* withIndexConstraint(Checker& checker, const Type* type, const syntax::SubtypeIndication& written) {
    if (type->kind == TypeKind::Access && type->element->isArray()) {
        Type* subtype = deriveSubtype(checker.context, type, checker.region());
        subtype->element = withIndexConstraint(checker, type->element, written);
        subtype->constraints = subtype->element->constraints;
        return subtype;
    }
    if (!type->isUnconstrained()) return checker.fail(written.range, messages::cannotConstrainIndexes, type)->type;
    if (written.indexConstraint.size() != type->indexes.size())
        return checker
            .fail(written.range, messages::indexCount, type, type->indexes.size(), written.indexConstraint.size())
            ->type;
    const auto ranges = checker.context.makeArray<const RangeExpr*>(type->indexes.size());
    for (std::size_t i = 0; i < ranges.size(); ++i) {
        ranges[i] = checkDiscreteRange(checker, *written.indexConstraint[i], type->indexes[i]);
        if (ranges[i]->type->isError()) return ranges[i]->type;
        checkCompatible(checker, *ranges[i], type->indexes[i]);
    }
    return constrainArray(checker.context, type, ranges, checker.region());
}

const Type* withRangeConstraint(Checker& checker, const Type* type, const syntax::Expression& written) {
    if (!type->isScalar()) return checker.fail(written.range, messages::cannotConstrainRange, type)->type;
    const RangeExpr* range = checkRange(checker, *read(checker, written), type);
    if (range->type->isError()) return range->type;
    checkCompatible(checker, *range, type);
    return constrainScalar(checker.context, type, range, checker.region());
}

const RangeExpr* requireType(Checker& checker, const RangeExpr* range, const Type* type, Range where) {
    if (!type || sameType(range->type, type)) return range;
    checker.report(where, messages::wrongRangeType, type, range->type);
    return wrongRange(checker.context);
}

// 7.4.2: the bounds of an object are fixed when it is elaborated, whatever its value does.
Staticness staticnessOfBounds(const Expr& prefix) {
    if (!prefix.type->isUnconstrained()) return std::min(prefix.type->staticness, Staticness::Global);
    const auto* reference = prefix.tryAs<ObjectRef>();
    if (reference && !isWithinSubprogram(reference->object->region)) return Staticness::Global;
    return std::min(prefix.staticness, Staticness::Global);
}

} // namespace

const Type* checkSubtype(Checker& checker, const syntax::SubtypeIndication& written, bool mayBeIncomplete) {
    const Type* type = checkTypeMark(checker, *written.typeMark);
    // 3.3.1.
    if (type->kind == TypeKind::Incomplete && (!mayBeIncomplete || written.resolution))
        return checker.fail(written.range, messages::incompleteUse, type)->type;
    if (written.resolution && !type->isError()) {
        if (type->kind == TypeKind::Access || type->kind == TypeKind::File)
            return checker.fail(written.range, messages::cannotResolve)->type;
        type = (written.resolvesElements ? withElementResolution : withResolution)(checker, type, *written.resolution);
    }
    if (type->isError()) return type;
    if (written.rangeConstraint) return withRangeConstraint(checker, type, *written.rangeConstraint);
    return written.indexConstraint.empty() ? type : withIndexConstraint(checker, type, written);
}

const RangeExpr* checkRange(Checker& checker, const Term& term, const Type* type) {
    if (term.range) return requireType(checker, term.range, type, term.where());
    const auto* written = term.written->tryAs<syntax::ExplicitRange>();
    if (!written) {
        if (!term.isWrong()) checker.report(term.where(), messages::notARange, describe(checker, term));
        return wrongRange(checker.context);
    }
    const Term& left = *read(checker, *written->left);
    const Term& right = *read(checker, *written->right);
    type = type ? type->base : commonType(checker, left, right, term.where());
    const Expr* leftValue = checkValue(checker, left, type);
    return makeRange(checker.context, leftValue, written->ascending ? Direction::To : Direction::Downto,
                     checkValue(checker, right, type));
}

const RangeExpr* checkDiscreteRange(Checker& checker, const Term& term, const Type* type) {
    const auto* indication = term.written->tryAs<syntax::SubtypeIndication>();
    const Type* subtype = indication                    ? checkSubtype(checker, *indication)
                          : term.kind == Kind::TypeMark ? term.type
                                                        : nullptr;
    const RangeExpr* range = subtype ? nullptr : checkRange(checker, term, type);
    const Type* found = subtype ? subtype : range->type;
    if (!found->isDiscrete()) {
        if (!found->isError()) checker.report(term.where(), messages::notDiscrete, found);
        return wrongRange(checker.context);
    }
    if (range) return range;
    range = indication && indication->rangeConstraint
                ? subtype->range
                : rangeOf(checker.context, typeName(checker.context, subtype, term.location()), 0, false);
    return requireType(checker, range, type, term.where());
}

const RangeExpr* checkDiscreteRange(Checker& checker, const syntax::Expression& written, const Type* type) {
    return checkDiscreteRange(checker, *read(checker, written), type);
}

const Expr* typeName(Context& context, const Type* type, Location location) {
    return context.makeExpr<TypeName>(location, type, type->staticness);
}

const RangeExpr* rangeOf(Context& context, const Expr* prefix, std::uint16_t dimension, bool reverse) {
    const Type* type = prefix->type;
    const RangeExpr* declared = type->isScalar()          ? type->range
                                : type->isUnconstrained() ? nullptr
                                                          : type->constraints[dimension];
    if (declared && declared->staticness == Staticness::Local) {
        RangeExpr* range = context.make(*declared);
        range->location = prefix->location;
        if (reverse) {
            std::swap(range->left, range->right);
            range->direction = declared->direction == Direction::To ? Direction::Downto : Direction::To;
        }
        return range;
    }
    return context.make(RangeExpr{.of = prefix,
                                  .type = (type->isScalar() ? type : type->indexes[dimension])->base,
                                  .location = prefix->location,
                                  .dimension = dimension,
                                  .reverse = reverse,
                                  .staticness = staticnessOfBounds(*prefix)});
}

const Type* subtypeOf(Checker& checker, const Expr* value) {
    if (!value->type->isUnconstrained() || value->is<TypeName>()) return value->type;
    const auto ranges = checker.context.makeArray<const RangeExpr*>(value->type->indexes.size());
    for (std::size_t i = 0; i < ranges.size(); ++i)
        ranges[i] = rangeOf(checker.context, value, static_cast<std::uint16_t>(i), false);
    return constrainArray(checker.context, value->type, ranges, checker.region());
}

const Type* subtypeOf(Checker& checker, const RangeExpr* range) {
    return range->type->isError() ? range->type
                                  : constrainScalar(checker.context, range->type, range, checker.region());
}

} // namespace vsim::frontend::analysis
