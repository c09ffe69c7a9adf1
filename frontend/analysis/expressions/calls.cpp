#include "frontend/analysis/expressions/calls.h"

#include "frontend/analysis/expressions/advice.h"
#include "frontend/analysis/expressions/associations.h"
#include "frontend/analysis/expressions/effects.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/units/libraries.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <unordered_set>

namespace vsim::frontend::analysis {
namespace {

using Cost = std::optional<std::uint32_t>;

// Parts of formals and conversions are left for associate() to check.
Cost costOfCall(Checker& checker, List<Object> parameters, Arguments arguments) {
    std::uint32_t total = 0;
    std::size_t positional = 0;
    std::pmr::vector<bool> named(checker.scratch());
    for (const Argument& argument : arguments) {
        const Object* formal = positional < parameters.size() ? parameters[positional] : nullptr;
        if (argument.formal)
            formal = findFormal(checker, parameters, *argument.formal).formal;
        else
            ++positional;
        if (!formal) return std::nullopt;
        if (argument.formal) {
            named.resize(parameters.size());
            named[formal->index] = true;
            if (!argument.formal->is<syntax::SimpleName>()) continue;
        }
        if (argument.actual->kind == Term::Kind::Open) continue;
        const Cost cost = costAs(checker, *argument.actual, formal->type);
        if (!cost) return std::nullopt;
        total += *cost;
    }
    for (std::size_t i = positional; i < parameters.size(); ++i)
        if (!parameters[i]->initial && (named.empty() || !named[i])) return std::nullopt;
    return total;
}

// Older code overloads on both std_logic_vector and std_ulogic_vector, and declares what later editions built in. Of
// two such homographs the user's is meant, and then the one whose parameters are resolved as the arguments are.
std::size_t misfitOfOlderCode(const Reading& call) {
    const auto* subprogram = call.declaration->tryAs<Subprogram>();
    if (!subprogram) return 0;
    std::size_t misfit = subprogram->builtinKey.empty() ? 0 : call.arguments.size() + 1;
    for (std::size_t i = 0; i < std::min(call.arguments.size(), subprogram->parameters.size()); ++i) {
        const auto readings = call.arguments[i].actual->readings;
        const bool resolved = readings.empty() || !readings[0].type || resolvesElements(*readings[0].type);
        if (resolved != resolvesElements(*subprogram->parameters[i]->type)) ++misfit;
    }
    return misfit;
}

bool isBuiltIn(const Declaration& overload) {
    return overload.is<Subprogram>() && !overload.as<Subprogram>().builtinKey.empty();
}

const Subprogram* calleeOf(const Reading& reading) {
    return reading.kind == Reading::Kind::Call ? reading.declaration->tryAs<Subprogram>() : nullptr;
}

bool callsUsersFunction(const Reading& reading) {
    const Subprogram* callee = calleeOf(reading);
    return callee && !isImplicit(*callee) && !isBuiltIn(*callee);
}

// These fit a literal at least as well as the function of the same name that older code declares for itself.
bool callsRivalOf2008(const Reading& reading) {
    const Subprogram* callee = calleeOf(reading);
    if (!callee) return false;
    const Predefined op = callee->predefined;
    if (op == Predefined::Minimum || op == Predefined::Maximum) return callee->parameters.front()->type->universal;
    return op == Predefined::ToString;
}

void addUnlessRepeated(Checker& checker, const Reading& call, Readings& readings) {
    const Context& context = checker.context;
    for (Reading& seen : readings) {
        if (seen.declaration == call.declaration) return;
        if (!context.relaxed() || seen.kind != Reading::Kind::Call ||
            !sameProfile(*seen.declaration, *call.declaration))
            continue;
        if (isBuiltIn(*seen.declaration) == isBuiltIn(*call.declaration) &&
            !differInResolution(*seen.declaration, *call.declaration))
            continue;
        if (callsUsersFunction(seen) && callsUsersFunction(call)) checker.libraries.guessedResolution = true;
        if (misfitOfOlderCode(call) < misfitOfOlderCode(seen)) seen = call;
        return;
    }
    readings.push_back(call);
}

std::string describeArguments(const Checker& checker, Arguments arguments) {
    std::string text;
    for (const Argument& argument : arguments)
        text += (text.empty() ? "" : " and ") + describe(checker, *argument.actual);
    return text;
}

// Null if no operator fits.
Term* tryOperator(Checker& checker, syntax::Operator op, std::initializer_list<Term*> operands,
                  const syntax::Expression& written) {
    if (std::ranges::any_of(operands, &Term::isWrong)) return makeTerm(checker, Term::Kind::Wrong, written);
    auto& arguments = checker.temporary<std::pmr::vector<Argument>>();
    arguments.reserve(operands.size());
    for (Term* operand : operands) arguments.push_back({nullptr, operand});
    checker.operators.clear();
    Name& name = checker.operatorNames[static_cast<std::size_t>(op)];
    if (name == Name::None) name = checker.context.names.intern(syntax::symbolOf(op));
    lookUp(*checker.scope, name, checker.operators);
    std::erase_if(checker.operators, [&](const Visible& each) {
        return !each.declaration->is<Subprogram>() ||
               each.declaration->as<Subprogram>().parameters.size() != operands.size();
    });
    auto& readings = checker.temporary<Readings>();
    addCalls(checker, checker.operators, arguments, nullptr, readings);
    return readings.empty() ? nullptr : makeTerm(checker, readings, written);
}

Term* readOperator(Checker& checker, syntax::Operator op, std::initializer_list<Term*> operands, Location at,
                   const syntax::Expression& written) {
    if (Term* term = tryOperator(checker, op, operands, written)) return term;
    std::vector<Argument> arguments;
    for (Term* operand : operands) arguments.push_back({nullptr, operand});
    checker.report(at, messages::noOperator, syntax::symbolOf(op), describeArguments(checker, arguments));
    adviseOperator(checker, op, arguments);
    return makeTerm(checker, Term::Kind::Wrong, written);
}

// Such as "not"(s), which converts s if it stands in an association. That takes a Call.
bool mayBeConversion(const Subprogram& function, const Expr& operand, const syntax::Expression& written) {
    using enum Predefined;
    const Predefined op = function.predefined;
    if (written.is<syntax::Unary>() || (op != Not && op != Negate && op != Identity && op != Abs)) return false;
    const Object* object = objectOf(operand);
    return object && object->objectClass != ObjectClass::Constant;
}

const Expr* buildOperation(Checker& checker, const Subprogram& function, Arguments arguments,
                           const syntax::Expression& written) {
    std::array<const Expr*, 2> operands{};
    const auto isPlain = [](const Argument& argument) { return !argument.formal; };
    if (checker.context.text(function.name).starts_with('"') && !checker.context.relaxed() &&
        !std::ranges::all_of(arguments, isPlain))
        return checker.fail(written.range, messages::namedOperand);
    if (function.predefined != Predefined::EndFile && std::ranges::all_of(arguments, isPlain)) {
        for (std::size_t i = 0; i < arguments.size(); ++i)
            operands[i] = checkValue(checker, *arguments[i].actual, function.parameters[i]->type);
    } else {
        for (const Association& each : associate(checker, function.parameters, arguments, function, written.range)) {
            operands[each.formal->index] = each.actual ? each.actual : checker.context.invalid();
        }
    }
    if (mayBeConversion(function, *operands[0], written)) {
        auto* call = checker.context.makeExpr<Call>(written.range.begin, function.result, Staticness::None);
        call->callee = &function;
        auto* argument = checker.context.make<Association>();
        *argument = {.formal = function.parameters[0], .actual = operands[0]};
        call->arguments = {argument, 1};
        return call;
    }
    const auto* binary = written.tryAs<syntax::Binary>();
    return makeOperation(checker.context, binary ? binary->operatorAt : written.range.begin, function.predefined,
                         function.result, operands[0], operands[1]);
}

// Those that take the most of the arguments come first.
void noteCandidates(Checker& checker, const Term& name, Arguments arguments) {
    constexpr std::size_t mostShown = 6;
    const auto misfit = [&](const Visible& candidate) {
        const List<Object> parameters = parametersOf(*candidate.declaration);
        std::size_t count = std::max(parameters.size(), arguments.size());
        for (std::size_t i = 0; i < std::min(parameters.size(), arguments.size()); ++i)
            if (costAs(checker, *arguments[i].actual, parameters[i]->type)) --count;
        return count;
    };
    std::vector<Visible> candidates(name.overloads.begin(), name.overloads.end());
    std::ranges::stable_sort(candidates, {}, misfit);
    for (const Visible& candidate : candidates | std::views::take(mostShown))
        noteCandidate(checker, *candidate.declaration);
    if (candidates.size() > mostShown)
        checker.context.note({}, messages::moreCandidates, candidates.size() - mostShown);
}

// Whether no two of many overloads give the same type, as with a literal of many enumerations. Then none hides or
// repeats another, and they need not be compared in pairs.
bool areManyApart(std::span<const Visible> overloads) {
    constexpr std::size_t few = 32;
    if (overloads.size() <= few) return false;
    std::unordered_set<const Type*> results;
    return std::ranges::all_of(overloads, [&](const Visible& each) {
        const Type* result = resultOf(*each.declaration);
        return result && results.insert(result->base).second;
    });
}

} // namespace

void addCalls(Checker& checker, std::span<const Visible> overloads, Arguments arguments, const Expr* receiver,
              Readings& readings) {
    const bool areApart = arguments.empty() && readings.empty() && areManyApart(overloads);
    for (const Visible& candidate : overloads) {
        const Declaration& overload = *candidate.declaration;
        const Cost cost = costOfCall(checker, parametersOf(overload), arguments);
        if (!cost) continue;
        const Reading call{Reading::Kind::Call, *cost, resultOf(overload), receiver, &overload, nullptr, arguments};
        if (areApart)
            readings.push_back(call);
        else if (!isHidden(candidate, overloads))
            addUnlessRepeated(checker, call, readings);
    }
    if (checker.context.relaxed() && std::ranges::any_of(readings, callsUsersFunction))
        std::erase_if(readings, callsRivalOf2008);
}

void noteCandidate(Checker& checker, const Declaration& overload) {
    const Context& context = checker.context;
    std::string profile;
    for (const Object* parameter : parametersOf(overload))
        profile += fmt::format("{}{}", profile.empty() ? "" : ", ", context.text(parameter->type->name));
    if (const Type* result = resultOf(overload))
        profile += fmt::format("{}return {}", profile.empty() ? "" : " ", context.text(result->name));
    checker.context.note(overload.location, messages::candidate, overload, profile);
}

Term* reportNoMatch(Checker& checker, const Term& name, Arguments arguments, const syntax::Expression& written) {
    const Declaration& first = *name.overloads[0].declaration;
    const std::size_t errorsBefore = checker.context.diagnostics.errorCount();
    if (name.overloads.size() == 1 && first.is<Subprogram>())
        associate(checker, parametersOf(first), arguments, first, written.range);
    if (checker.context.diagnostics.errorCount() == errorsBefore) {

        checker.report(written.range, messages::noOverload, first,
                       arguments.empty() ? "no arguments" : describeArguments(checker, arguments));
        noteCandidates(checker, name, arguments);
    }
    return makeTerm(checker, Term::Kind::Wrong, written);
}

Term* readUnary(Checker& checker, const syntax::Unary& written) {
    return readOperator(checker, written.op, {read(checker, *written.operand)}, written.range.begin, written);
}

Term* readBinary(Checker& checker, const syntax::Binary& written) {
    std::pmr::vector<const syntax::Binary*> chain({&written}, checker.scratch());
    while (const auto* inner = chain.back()->left->tryAs<syntax::Binary>()) chain.push_back(inner);
    Term* term = read(checker, *chain.back()->left);
    for (const syntax::Binary* link : chain | std::views::reverse)
        term = readOperator(checker, link->op, {term, read(checker, *link->right)}, link->operatorAt, *link);
    return term;
}

Term* readImpliedCondition(Checker& checker, Term* operand) {
    return tryOperator(checker, syntax::Operator::Condition, {operand}, *operand->written);
}

const Expr* buildCall(Checker& checker, const Reading& call, const syntax::Expression& written) {
    if (const auto* literal = call.declaration->tryAs<EnumerationLiteral>())
        return checker.context.literal(written.range.begin, literal->type, literal->position);
    if (const auto& aliases = checker.libraries.methodAliases; aliases.contains(call.declaration)) {
        Reading method = call;
        std::tie(method.declaration, method.value) = aliases.at(call.declaration);
        return buildCall(checker, method, written);
    }
    const auto& callee = call.declaration->as<Subprogram>();
    const auto namesPart = [&](const Argument& argument) {
        return argument.formal && !argument.formal->is<syntax::SimpleName>() &&
               std::ranges::any_of(callee.parameters, [](const Object* each) { return each->type->isComposite(); });
    };
    if (isImplicit(callee) && callee.isFunction() && std::ranges::none_of(call.arguments, namesPart))
        return buildOperation(checker, callee, call.arguments, written);

    auto* result = checker.context.makeExpr<Call>(written.range.begin, callee.result,
                                                  callee.pure && !call.value ? Staticness::Global : Staticness::None);
    result->callee = &callee;
    result->receiver = call.value;
    result->arguments = associate(checker, callee.parameters, call.arguments, callee, written.range);
    for (const Association& argument : result->arguments) {
        if (!argument.actual || isWrong(argument.actual)) return checker.context.invalid();
        result->staticness = std::min(result->staticness, argument.actual->staticness);
    }
    checkEffects(checker, callee, written.range);
    return result;
}

const Call* checkProcedureCall(Checker& checker, const Term& term) {
    const Reading* best = nullptr;
    const Reading* rival = nullptr;
    for (const Reading& reading : term.readings) {
        if (reading.type || (best && reading.cost > best->cost)) continue;
        rival = best && reading.cost == best->cost ? best : nullptr;
        best = &reading;
    }
    if (rival) {
        checker.report(term.where(), messages::ambiguous);
        for (const Reading* each : {best, rival}) noteCandidate(checker, *each->declaration);
    } else if (best) {
        return build(checker, *best, *term.written)->tryAs<Call>();
    } else if (term.readings.empty() && !term.overloads.empty()) {
        reportNoMatch(checker, term, {}, *term.written);
    } else if (!term.isWrong()) {
        checker.report(term.where(), messages::notAProcedure, describe(checker, term));
    }
    return nullptr;
}

const Declaration* pickBySignature(Checker& checker, std::span<const Visible> overloads,
                                   const syntax::Signature& signature) {
    std::vector<const Type*> parameters;
    for (const syntax::Expression* mark : signature.parameters) parameters.push_back(checkTypeMark(checker, *mark));
    const Type* result = signature.result ? checkTypeMark(checker, *signature.result) : nullptr;
    for (const Visible& candidate : overloads) {
        const Declaration& overload = *candidate.declaration;
        if (!isOverloadable(overload)) break;
        const Type* returned = resultOf(overload);
        if (result && returned ? !sameType(result, returned) : result != returned) continue;
        if (std::ranges::equal(parametersOf(overload), parameters, sameType, &Object::type) &&
            !isHidden(candidate, overloads))
            return &overload;
    }
    checker.report(signature.range, messages::noSuchSignature);
    return nullptr;
}

} // namespace vsim::frontend::analysis
