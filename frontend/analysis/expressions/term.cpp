#include "frontend/analysis/expressions/term.h"

#include "frontend/analysis/expressions/attributes.h"
#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/expressions/suffixes.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/types/subtypes.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

using Kind = Term::Kind;

Term* readPhysicalLiteral(Checker& checker, const syntax::PhysicalLiteral& written) {
    const Declaration* named = checkNamed(checker, *written.unit);
    if (!named) return makeTerm(checker, Kind::Wrong, written);
    const auto* unit = named->tryAs<PhysicalUnit>();
    if (!unit) return wrongTerm(checker, *written.unit, messages::notAUnit, *named);
    std::optional<std::int64_t> value = 0;
    if (const auto* real = written.value->tryAs<syntax::RealLiteral>())
        value = roundToInteger(real->value * static_cast<double>(unit->value));
    else if (__builtin_mul_overflow(written.value->as<syntax::IntegerLiteral>().value, unit->value, &*value))
        value.reset();
    if (!value) return wrongTerm(checker, written, messages::literalTooLarge, unit->type);
    return makeTerm(checker, checker.context.literal(written.range.begin, unit->type, *value), written);
}

const Expr* checkQualified(Checker& checker, const syntax::Qualified& written) {
    const Type* type = checkTypeMark(checker, *written.typeMark);
    const Expr* operand = checkValue(checker, written.operand, type);
    if (isWrong(operand)) return operand;
    if (const auto bounds = boundsOf(type);
        bounds && operand->is<Literal>() && bounds->contains(operand->as<Literal>().value))
        return checker.context.literal(written.range.begin, type, operand->as<Literal>().value);
    if (operand->is<RealLiteral>())
        if (const Expr* folded = makeConversion(checker.context, written.range.begin, type, operand);
            folded->is<RealLiteral>())
            return folded;
    auto* qualified =
        checker.context.makeExpr<Qualified>(written.range.begin, type, std::min(operand->staticness, type->staticness));
    qualified->operand = operand;
    return qualified;
}

Term* readAllocator(Checker& checker, const syntax::Allocator& written) {
    Term* term = makeTerm(checker, Kind::Allocator, written);
    if (const auto* qualified = written.operand->tryAs<syntax::Qualified>()) {
        term->value = checkQualified(checker, *qualified);
        term->type = term->value->type;
    } else {
        const auto& indication = written.operand->as<syntax::SubtypeIndication>();
        term->type = checkSubtype(checker, indication);
        // 7.3.6.
        if (term->type->isUnconstrained())
            return wrongTerm(checker, indication, messages::allocatorUnconstrained, term->type);
        if (indication.resolution) return wrongTerm(checker, indication, messages::allocatorResolved);
    }
    if (term->type->isError()) term->kind = Kind::Wrong;
    return term;
}

Term* readParenthesized(Checker& checker, const syntax::Parenthesized& written) {
    Term* inner = read(checker, *written.operand);
    if (inner->isRange() || inner->kind == Kind::Named)
        return wrongTerm(checker, *written.operand, messages::notAValue, describe(checker, *inner));
    inner->parenthesized = true;
    return inner;
}

} // namespace

Term* makeTerm(Checker& checker, Term::Kind kind, const syntax::Expression& written) {
    Term& term = checker.temporary<Term>();
    term.kind = kind;
    term.written = &written;
    return &term;
}

Term* makeTerm(Checker& checker, const Expr* built, const syntax::Expression& written) {
    if (isWrong(built)) return makeTerm(checker, Kind::Wrong, written);
    Reading& reading = checker.temporary<Reading>();
    reading.type = built->type;
    reading.value = built;
    Term* term = makeTerm(checker, Kind::Value, written);
    term->readings = {&reading, 1};
    return term;
}

Term* makeTerm(Checker& checker, const Readings& readings, const syntax::Expression& written) {
    const bool wrong =
        std::ranges::any_of(readings, [](const Reading& each) { return each.type && each.type->isError(); });
    Term* term = makeTerm(checker, wrong ? Kind::Wrong : Kind::Value, written);
    if (!wrong) term->readings = readings;
    return term;
}

Term* read(Checker& checker, const syntax::Expression& written) {
    using enum syntax::ExpressionKind;
    Context& context = checker.context;
    const Location at = written.range.begin;
    switch (written.kind) {
    case SimpleName: return readSimpleName(checker, written.as<syntax::SimpleName>().name, written);
    case CharacterLiteral: return readSimpleName(checker, written.as<syntax::CharacterLiteral>().name, written);
    case SelectedName: return readSelectedName(checker, written.as<syntax::SelectedName>());
    case AllName: return readAllName(checker, written.as<syntax::AllName>());
    case AppliedName: return readAppliedName(checker, written.as<syntax::AppliedName>());
    case AttributeName: return readAttribute(checker, written.as<syntax::AttributeName>(), nullptr);
    case IntegerLiteral:
        return makeTerm(
            checker, context.literal(at, checker.standard.universalInteger, written.as<syntax::IntegerLiteral>().value),
            written);
    case RealLiteral:
        return makeTerm(
            checker, context.realLiteral(at, checker.standard.universalReal, written.as<syntax::RealLiteral>().value),
            written);
    case PhysicalLiteral: return readPhysicalLiteral(checker, written.as<syntax::PhysicalLiteral>());
    case StringLiteral: return makeTerm(checker, Kind::String, written);
    case NullLiteral: return makeTerm(checker, Kind::Null, written);
    case Aggregate: return makeTerm(checker, Kind::Aggregate, written);
    case Parenthesized: return readParenthesized(checker, written.as<syntax::Parenthesized>());
    case Qualified: return makeTerm(checker, checkQualified(checker, written.as<syntax::Qualified>()), written);
    case Allocator: return readAllocator(checker, written.as<syntax::Allocator>());
    case Unary: return readUnary(checker, written.as<syntax::Unary>());
    case Binary: return readBinary(checker, written.as<syntax::Binary>());
    case ExplicitRange:
    case SubtypeIndication: return makeTerm(checker, Kind::Range, written);
    case Open: return makeTerm(checker, Kind::Open, written);
    case Others: break;
    }
    return wrongTerm(checker, written, messages::othersMisplaced);
}

Arguments readArguments(Checker& checker, syntax::List<syntax::Association> written) {
    auto& arguments = checker.temporary<std::pmr::vector<Argument>>();
    arguments.reserve(written.size());
    for (const syntax::Association& association : written)
        arguments.push_back({association.formal, read(checker, *association.actual)});
    return arguments;
}

std::string describe(const Checker& checker, const Term& term) {
    const Context& context = checker.context;
    switch (term.kind) {
    case Kind::String: return "a string";
    case Kind::Aggregate: return "an aggregate";
    case Kind::Null: return "null";
    case Kind::Allocator: return fmt::format("an allocator of {}", context.text(term.type->name));
    case Kind::TypeMark: return fmt::format("type {}", context.text(term.type->name));
    case Kind::Range: return "a range";
    case Kind::Named: return context.describe(*term.declaration);
    case Kind::Open: return "'open'";
    default: break;
    }
    if (const auto* character = term.written->tryAs<syntax::CharacterLiteral>())
        return fmt::format("the character {}", context.text(character->name));
    if (const Type* type = term.readings.empty() ? nullptr : term.readings[0].type; type && type->universal)
        return type->kind == TypeKind::Integer ? "an integer" : "a real number";
    std::vector<std::string_view> types;
    for (const Reading& reading : term.readings) {
        if (!reading.type) return context.describe(*reading.declaration);
        if (std::ranges::count(types, context.text(reading.type->name)) == 0)
            types.push_back(context.text(reading.type->name));
    }
    if (types.empty()) return fmt::format("{} without its arguments", context.describe(*term.overloads[0].declaration));
    std::string text = term.declaration ? context.describe(*term.declaration) + " of type" : "a value of type";
    for (std::size_t i = 0; i < types.size(); ++i) text += fmt::format("{} {}", i == 0 ? "" : " or", types[i]);
    return text;
}

} // namespace vsim::frontend::analysis
