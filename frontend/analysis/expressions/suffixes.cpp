#include "frontend/analysis/expressions/suffixes.h"

#include "frontend/analysis/expressions/advice.h"
#include "frontend/analysis/expressions/attributes.h"
#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/types/subtypes.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

using Kind = Term::Kind;

// 6.1: a prefix that is an access value stands for what it designates.
const Type* typeAsPrefix(const Reading& prefix) {
    return prefix.type && prefix.type->kind == TypeKind::Access ? prefix.type->element : prefix.type;
}

bool isSlice(Arguments arguments) {
    return arguments.size() == 1 && arguments[0].actual->isRange();
}

// A name with one meaning is built at once, so that its mistakes are told precisely.
Term* finish(Checker& checker, const Term& prefix, const Readings& readings, const syntax::Expression& written) {
    if (!prefix.built()) return makeTerm(checker, readings, written);
    return makeTerm(checker, build(checker, readings[0], written), written);
}

void addApplied(Checker& checker, const Term& prefix, Arguments arguments, Readings& readings) {
    for (const Reading& reading : prefix.readings) {
        const Type* array = typeAsPrefix(reading);
        if (!array || !array->isArray()) continue;
        bool fits = array->indexes.size() == arguments.size();
        for (std::size_t i = 0; fits && i < arguments.size(); ++i)
            fits = !arguments[i].formal &&
                   (isSlice(arguments) || costAs(checker, *arguments[i].actual, array->indexes[i]));
        if (fits || prefix.built())
            readings.push_back({.kind = Reading::Kind::Applied,
                                .cost = reading.cost,
                                .type = isSlice(arguments) ? array->base : array->element,
                                .prefix = &reading,
                                .arguments = arguments});
    }
}

// 7.3.5.
const Expr* checkConversion(Checker& checker, const Type* to, Arguments arguments, Range where) {
    if (arguments.size() != 1 || arguments[0].formal) return checker.fail(where, messages::conversionOperands, to);
    const Term& written = *arguments[0].actual;
    const Expr* operand = resolveAlone(checker, written);
    if (isWrong(operand)) return operand;
    if (!closelyRelated(checker.context, operand->type, to)) {
        checker.report(where, messages::notCloselyRelated, operand->type, to);
        adviseConversion(checker, written, to);
        return checker.context.invalid();
    }
    return makeConversion(checker.context, where.begin, to, checkReadable(checker, operand));
}

const Expr* buildSlice(Checker& checker, const Expr* prefix, const Term& written) {
    const Type* array = prefix->type;
    const RangeExpr* range = checkDiscreteRange(checker, written, array->indexes[0]);
    if (range->type->isError()) return checker.context.invalid();
    // 6.5.
    const auto whole = boundsOf(array, 0);
    if (const auto part = range->bounds();
        whole && part && whole->direction != part->direction && checker.context.revision != Standard::Vhdl87)
        return checker.fail(written.where(), messages::sliceDirection, checker.context.image(range->type, *whole));
    const Type* subtype = constrainArray(checker.context, array, checker.context.listOf(range), checker.region());
    const Staticness most = checker.context.has2008() ? Staticness::Local : Staticness::Global;
    auto* slice = checker.context.makeExpr<Slice>(prefix->location, subtype,
                                                  std::min({prefix->staticness, range->staticness, most}));
    slice->prefix = prefix;
    slice->range = range;
    return slice;
}

const Expr* buildApplied(Checker& checker, const Expr* prefix, Arguments arguments, Range where) {
    const Type* array = prefix->type;
    if (arguments.size() != array->indexes.size())
        return checker.fail(where, messages::indexCount, array, array->indexes.size(), arguments.size());
    for (const Argument& argument : arguments)
        if (argument.formal) return checker.fail(argument.formal->range, messages::namedIndex);
    if (isSlice(arguments)) return buildSlice(checker, prefix, *arguments[0].actual);

    auto* indexed = checker.context.makeExpr<Indexed>(prefix->location, array->element, prefix->staticness);
    const auto indexes = checker.context.makeArray<const Expr*>(arguments.size());
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        indexes[i] = checkValue(checker, *arguments[i].actual, array->indexes[i]);
        if (isWrong(indexes[i])) return indexes[i];
        indexed->staticness = std::min(indexed->staticness, indexes[i]->staticness);
    }
    indexed->prefix = prefix;
    indexed->indexes = indexes;
    return indexed;
}

// Before VHDL-2008 no part of a constant is locally static (7.4.1).
const Expr* foldedPart(Context& context, const Expr* part) {
    if (context.has2008() || isWrong(part)) return folded(context, part);
    edit(*part).staticness = std::min(part->staticness, Staticness::Global);
    return part;
}

} // namespace

const Expr* dereferenced(Checker& checker, const Expr* prefix) {
    if (prefix->is<Conversion>()) return checker.fail(prefix->location, messages::conversionAsPrefix);
    if (prefix->type->kind != TypeKind::Access) return prefix;
    auto* result = checker.context.makeExpr<Dereference>(prefix->location, prefix->type->element, Staticness::None);
    result->prefix = checkReadable(checker, prefix);
    return result;
}

const Expr* buildSuffix(Checker& checker, const Expr* prefix, const Reading& reading, Range where) {
    prefix = dereferenced(checker, prefix);
    if (reading.kind == Reading::Kind::Dereferenced || isWrong(prefix)) return prefix;
    if (reading.kind == Reading::Kind::Applied)
        return foldedPart(checker.context, buildApplied(checker, prefix, reading.arguments, where));
    auto* selected = checker.context.makeExpr<Selected>(prefix->location, reading.type, prefix->staticness);
    selected->prefix = prefix;
    selected->field = &reading.declaration->as<Field>();
    return foldedPart(checker.context, selected);
}

Term* readAllName(Checker& checker, const syntax::AllName& written) {
    const Term& prefix = *read(checker, *written.prefix);
    if (prefix.isWrong()) return makeTerm(checker, Kind::Wrong, written);
    auto& readings = checker.temporary<Readings>();
    for (const Reading& reading : prefix.readings)
        if (reading.type && reading.type->kind == TypeKind::Access)
            readings.push_back({.kind = Reading::Kind::Dereferenced,
                                .cost = reading.cost,
                                .type = reading.type->element,
                                .prefix = &reading});
    if (readings.empty()) return wrongTerm(checker, written, messages::notAnAccessValue, describe(checker, prefix));
    return finish(checker, prefix, readings, written);
}

Term* selectField(Checker& checker, const Term& prefix, const syntax::SelectedName& written) {
    auto& readings = checker.temporary<Readings>();
    const Type* record = nullptr;
    for (const Reading& reading : prefix.readings) {
        const Type* type = typeAsPrefix(reading);
        if (!type || type->kind != TypeKind::Record) continue;
        record = type;
        if (const Field* field = findAmong(checker, type->fields, written.suffix.name))
            readings.push_back({.kind = Reading::Kind::Selected,
                                .cost = reading.cost,
                                .type = field->type,
                                .declaration = field,
                                .prefix = &reading});
    }
    if (!readings.empty()) return finish(checker, prefix, readings, written);
    if (!record) return wrongTerm(checker, *written.prefix, messages::notARecord, describe(checker, prefix));
    checker.report(written.suffix.range, messages::noSuchField, record, written.suffix.name);
    suggestAmong(checker.context, record->fields, written.suffix);
    return makeTerm(checker, Kind::Wrong, written);
}

Term* readAppliedName(Checker& checker, const syntax::AppliedName& written) {
    if (const auto* attribute = written.prefix->tryAs<syntax::AttributeName>())
        return readAttribute(checker, *attribute, &written);
    return applyArguments(checker, *read(checker, *written.prefix), written);
}

Term* applyArguments(Checker& checker, const Term& prefix, const syntax::AppliedName& written) {
    const Arguments arguments = readArguments(checker, written.arguments);
    if (prefix.isWrong() || std::ranges::any_of(arguments, &Term::isWrong, &Argument::actual))
        return makeTerm(checker, Kind::Wrong, written);
    if (prefix.kind == Kind::TypeMark)
        return makeTerm(checker, checkConversion(checker, prefix.type, arguments, written.range), written);

    auto& readings = checker.temporary<Readings>();
    addCalls(checker, prefix.overloads, arguments, prefix.value, readings);
    addApplied(checker, prefix, arguments, readings);
    if (!readings.empty()) return finish(checker, prefix, readings, written);
    if (!prefix.overloads.empty()) return reportNoMatch(checker, prefix, arguments, written);
    return wrongTerm(checker, written, messages::notApplicable, describe(checker, prefix));
}

} // namespace vsim::frontend::analysis
