#include "frontend/analysis/expressions/advice.h"

#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/units/libraries.h"

namespace vsim::frontend::analysis {
namespace {

// Null unless it has one meaning.
const Type* soleType(const Term& term) {
    return term.readings.size() == 1 ? term.readings[0].type : nullptr;
}

const Package* packageOf(const Type* type) {
    const Region* region = type->base->region;
    return region && region->kind == RegionKind::Package ? &region->owner->as<Package>() : nullptr;
}

bool isVectorFrom(const Context& context, const Type* type, std::string_view package) {
    return type && type->isVector() && packageOf(type) && context.text(packageOf(type)->name) == package;
}

// Empty if there is no usual one.
std::string conversionBetween(const Context& context, const Type* from, const Type* to) {
    const std::string_view name = context.text(to->name);
    if (closelyRelated(context, from, to)) return fmt::format("{}(...)", name);
    if (to->base == context.standard.string && from->isScalar())
        return fmt::format("{}'image(...)", from->universal ? context.text(from->name).substr(sizeof "universal")
                                                            : context.text(from->name));
    if (to->base == context.standard.string && context.has2008() && isStringType(context, from))
        return "to_string(...)";
    if (to->kind == TypeKind::Integer && isVectorFrom(context, from, "numeric_std")) return "to_integer(...)";
    if (to->kind == TypeKind::Integer && isVectorFrom(context, from, "std_logic_1164"))
        return "to_integer(unsigned(...))";
    if (to->base == context.standard.time && from->isAbstract()) return "... * 1 ns";
    if (from->kind != TypeKind::Integer) return {};
    if (isVectorFrom(context, to, "numeric_std"))
        return context.text(to->base->name).ends_with("unsigned") ? "to_unsigned(..., width)" : "to_signed(..., width)";
    return isVectorFrom(context, to, "std_logic_1164") ? fmt::format("{}(to_unsigned(..., width))", name) : "";
}

// The package of an operand's type may have the operator, without a use clause that makes it visible.
bool adviseUseClause(Checker& checker, syntax::Operator op, Arguments operands) {
    Context& context = checker.context;
    for (const Argument& operand : operands) {
        const Type* type = soleType(*operand.actual);
        const Package* package = type ? packageOf(type) : nullptr;
        if (!package) continue;
        VisibleSet found;
        lookUpWithin(checker.libraries.scopeOf(package->declarations), context.names.intern(syntax::symbolOf(op)),
                     found);
        Readings calls;
        addCalls(checker, found, operands, nullptr, calls);
        if (calls.empty()) continue;
        context.note(operand.actual->where(), messages::missingUse,
                     fmt::format("{}.{}", context.text(package->library), context.text(package->name)));
        return true;
    }
    return false;
}

} // namespace

void adviseConversion(Checker& checker, const Term& value, const Type* needed) {
    Context& context = checker.context;
    const syntax::Expression& written = *value.written;
    if (isMatchable(context, needed) && (value.kind == Term::Kind::String || written.is<syntax::IntegerLiteral>())) {
        context.note(value.where(), messages::singleQuotes, needed);
    } else if (written.is<syntax::CharacterLiteral>() && needed->base == checker.standard.stdUlogic) {
        context.note(value.where(), messages::logicValues);
    } else if (written.is<syntax::CharacterLiteral>() && isStringType(context, needed)) {
        context.note(value.where(), messages::doubleQuotes, written.as<syntax::CharacterLiteral>().name);
    } else if (const Type* type = soleType(value)) {
        if (const std::string conversion = conversionBetween(context, type, needed); !conversion.empty())
            context.note(value.where(), messages::convertWith, conversion);
    }
}

void adviseOperator(Checker& checker, syntax::Operator op, Arguments operands) {
    using enum syntax::Operator;
    if (adviseUseClause(checker, op, operands) || operands.size() != 2) return;
    const Term& left = *operands[0].actual;
    const Term& right = *operands[1].actual;
    const Type* type = soleType(left);
    const Type* other = soleType(right);
    const bool isArithmetic = op >= Plus && op <= Rem && op != Concatenate;
    if (isVectorFrom(checker.context, type, "std_logic_1164") &&
        (isArithmetic || (other && other->kind == TypeKind::Integer)))
        checker.context.note(left.where(), messages::vectorIsNoNumber, type);
    else if (op == Concatenate && (left.kind == Term::Kind::String || (type && type->base == checker.standard.string)))
        adviseConversion(checker, right, checker.standard.string);
    else if (type && !type->universal && !costAs(checker, right, type))
        adviseConversion(checker, right, type);
}

} // namespace vsim::frontend::analysis
