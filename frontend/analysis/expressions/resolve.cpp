// The second pass of overload resolution.
#include "frontend/analysis/expressions/advice.h"
#include "frontend/analysis/expressions/aggregates.h"
#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/expressions/suffixes.h"
#include "frontend/analysis/expressions/term.h"
#include "frontend/analysis/types/relations.h"

#include <algorithm>
#include <ranges>

namespace vsim::frontend::analysis {
namespace {

using Kind = Term::Kind;
using Cost = std::optional<std::uint32_t>;

Cost costAs(const Reading& reading, const Type* type) {
    if (!reading.type) return std::nullopt;
    if (reading.type->base == type->base) return reading.cost;
    return convertsImplicitly(reading.type, type) ? Cost(reading.cost + 1) : std::nullopt;
}

struct Pick {
    const Reading* best = nullptr;
    // As good as the best.
    const Reading* rival = nullptr;
};

template <class Rank>
Pick pick(const Term& term, Rank rankOf) {
    Pick result;
    decltype(rankOf(Reading{})) lowest;
    for (const Reading& reading : term.readings) {
        const auto rank = rankOf(reading);
        if (!rank || (lowest && *rank > *lowest)) continue;
        result = rank == lowest ? Pick{result.best, &reading} : Pick{&reading};
        lowest = rank;
    }
    return result;
}

// Strictly, only literals and attributes convert implicitly. Letting a universal operator's result do so gives the same
// value without overflow on the way, as in 2**31 - 1; but it must not take the place of an operator that a user wrote.
Pick pickAs(const Term& term, const Type* type) {
    const bool overridden = std::ranges::any_of(term.readings, [&](const Reading& reading) {
        return reading.kind == Reading::Kind::Call && !isImplicit(*reading.declaration) && costAs(reading, type);
    });
    return pick(term, [&](const Reading& reading) -> Cost {
        const Cost cost = costAs(reading, type);
        if (!cost || (overridden && reading.type->universal)) return std::nullopt;
        return 2 * *cost + (reading.type->universal ? 0 : 1);
    });
}

const Expr* reportAmbiguity(Checker& checker, const Term& term, Pick found) {
    checker.report(term.where(), messages::ambiguous);
    for (const Reading* reading : {found.best, found.rival}) {
        while (reading->prefix) reading = reading->prefix;
        if (reading->declaration) noteCandidate(checker, *reading->declaration);
    }
    return checker.context.invalid();
}

const Expr* resolveValue(Checker& checker, const Term& term, const Type* type) {
    const Pick found = pickAs(term, type);
    if (found.rival) return reportAmbiguity(checker, term, found);
    const Expr* value = build(checker, *found.best, *term.written);
    return sameType(value->type, type) ? value : makeConversion(checker.context, value->location, type->base, value);
}

const Expr* resolveComposite(Checker& checker, const syntax::Expression& written, const Type* type) {
    const auto* string = written.tryAs<syntax::StringLiteral>();
    const Expr* value =
        string ? checkString(checker, *string, type) : checkAggregate(checker, written.as<syntax::Aggregate>(), type);
    // Without a standard to hold to, a wrong length is left to fail if it runs: a constant may guard it.
    return checker.context.relaxed() || checkFits(checker, *value, type) ? value : checker.context.invalid();
}

// The left operands of a long chain of operators are built from the innermost out, so that its length takes no stack.
void buildLeftOperands(Checker& checker, const Reading& outermost) {
    std::pmr::vector<std::pair<Term*, const Reading*>> chain(checker.scratch());
    for (const Reading* call = &outermost; call->arguments.size() == 2 && !call->arguments[0].formal;) {
        Term* left = call->arguments[0].actual;
        if (!left->written->is<syntax::Binary>()) break;
        const Pick found = pickAs(*left, parametersOf(*call->declaration)[0]->type);
        if (!found.best || found.rival || found.best->kind != Reading::Kind::Call) break;
        call = found.best;
        chain.emplace_back(left, call);
    }
    for (const auto& [term, call] : chain | std::views::reverse)
        *term = *makeTerm(checker, buildCall(checker, *call, *term->written), *term->written);
}

} // namespace

std::optional<std::uint32_t> costAs(const Checker& checker, const Term& term, const Type* type) {
    if (type->isError()) return 0;
    bool fits = false;
    switch (term.kind) {
    case Kind::Wrong: fits = true; break;
    case Kind::String: fits = isStringType(checker.context, type); break;
    case Kind::Aggregate: fits = type->isComposite(); break;
    case Kind::Null: fits = type->kind == TypeKind::Access; break;
    case Kind::Allocator: fits = type->kind == TypeKind::Access && sameType(type->element, term.type); break;
    default: break;
    }
    Cost lowest = fits ? Cost(0) : std::nullopt;
    for (const Reading& reading : term.readings)
        if (const Cost cost = costAs(reading, type); cost && (!lowest || *cost < *lowest)) lowest = cost;
    return lowest;
}

const Expr* resolve(Checker& checker, const Term& term, const Type* type) {
    Context& context = checker.context;
    if (term.isWrong() || type->isError()) return context.invalid();
    if (const Expr* built = term.built(); built && built->type->base == type->base) return built;
    if (!costAs(checker, term, type)) {
        checker.report(term.where(), messages::wrongType, type, describe(checker, term));
        adviseConversion(checker, term, type);
        return context.invalid();
    }
    switch (term.kind) {
    case Kind::String:
    case Kind::Aggregate: return resolveComposite(checker, *term.written, type);
    case Kind::Null: return context.makeExpr<Null>(term.location(), type, Staticness::Global);
    case Kind::Allocator: {
        auto* allocator = context.makeExpr<Allocator>(term.location(), type, Staticness::None);
        allocator->subtype = term.type;
        allocator->initial = term.value;
        return allocator;
    }
    default: return resolveValue(checker, term, type);
    }
}

const Expr* resolveAlone(Checker& checker, const Term& term, bool (Type::*test)() const) {
    if (term.isWrong()) return checker.context.invalid();
    const auto costIfValue = [](const Reading& reading) { return reading.type ? Cost(reading.cost) : std::nullopt; };
    Pick found = pick(term, [&](const Reading& reading) {
        return reading.type && test && !(reading.type->*test)() ? std::nullopt : costIfValue(reading);
    });
    if (!found.best) found = pick(term, costIfValue);
    if (found.rival) return reportAmbiguity(checker, term, found);
    if (found.best) return build(checker, *found.best, *term.written);
    if (term.kind >= Kind::String && term.kind <= Kind::Allocator)
        return checker.fail(term.where(), messages::typeUnknown, describe(checker, term));
    return checker.fail(term.where(), messages::notAValue, describe(checker, term));
}

const Expr* build(Checker& checker, const Reading& reading, const syntax::Expression& written) {
    if (reading.kind == Reading::Kind::Built) return reading.value;
    if (reading.kind == Reading::Kind::Call) {
        buildLeftOperands(checker, reading);
        return buildCall(checker, reading, written);
    }
    const Expr* prefix = build(checker, *reading.prefix, written);
    return isWrong(prefix) ? prefix : buildSuffix(checker, prefix, reading, written.range);
}

} // namespace vsim::frontend::analysis
