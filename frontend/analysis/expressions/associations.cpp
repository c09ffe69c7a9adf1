#include "frontend/analysis/expressions/associations.h"

#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/formal_parts.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/statements/assignments.h"
#include "frontend/analysis/statements/failures.h"
#include "frontend/analysis/statements/sensitivity.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/units/libraries.h"

#include <algorithm>
#include <utility>

namespace vsim::frontend::analysis {
namespace {

const syntax::Expression* rootOf(const syntax::Expression* name) {
    if (const auto* applied = name->tryAs<syntax::AppliedName>()) return rootOf(applied->prefix);
    if (const auto* selected = name->tryAs<syntax::SelectedName>()) return rootOf(selected->prefix);
    return name;
}

FormalName formalAtRoot(Checker& checker, List<Object> formals, const syntax::Expression& written) {
    const auto* root = rootOf(&written)->tryAs<syntax::SimpleName>();
    return root ? FormalName{root, findAmong(checker, formals, root->name)} : FormalName{};
}

// The one operand of what is written as a conversion, if it is one.
const syntax::Expression* soleArgument(const syntax::Expression& written) {
    const auto* applied = written.tryAs<syntax::AppliedName>();
    return applied && applied->arguments.size() == 1 && !applied->arguments[0].formal ? applied->arguments[0].actual
                                                                                      : nullptr;
}

const Expr* convertedOperand(const Expr& expr) {
    if (const auto* conversion = expr.tryAs<Conversion>()) return conversion->operand;
    const auto* call = expr.tryAs<Call>();
    return call && call->arguments.size() == 1 ? call->arguments[0].actual : nullptr;
}

bool takesSignal(const Expr& conversion) {
    return conversion.is<Call>() && conversion.as<Call>().arguments[0].formal->objectClass == ObjectClass::Signal;
}

// Checks one element of a list.
class ElementChecker {
public:
    ElementChecker(Checker& checker, const Argument& argument, FormalName name)
        : checker_(checker), formal_(*name.formal), name_(name), written_(argument.formal), actual_(*argument.actual) {}

    Association check() {
        result_.formal = &formal_;
        const bool converts = written_ && rootOf(written_) != name_.written;
        const syntax::Expression* designator = converts ? soleArgument(*written_) : written_;
        if (designator && designator != name_.written) result_.part = checkPart(*designator);
        const Type* type = result_.part ? result_.part->type : formal_.type;
        if (actual_.kind == Term::Kind::Open) {
            if (converts || result_.part) checker_.report(actual_.where(), messages::openPart);
            return result_;
        }
        result_.actual = converts && formal_.mode != Mode::Inout && formal_.mode != Mode::Linkage
                             ? resolveAlone(checker_, actual_)
                             : resolve(checker_, actual_, type);
        if (isWrong(result_.actual)) return result_;
        if (formal_.objectClass != ObjectClass::Constant) splitConversion();
        if (converts)
            checkFormalConversion();
        else if (result_.toFormal && formal_.mode == Mode::Inout && !sameType(result_.actual->type, type))
            checker_.report(actual_.where(), messages::conversionOneWay, formal_, result_.actual->type);
        if (formal_.role != ObjectRole::Parameter && type->isArray() && !converts && !result_.toFormal &&
            !isWithinGenerate(checker_) && !checkFits(checker_, *result_.actual, type))
            checker_.context.noteDeclaration(formal_);
        if (formal_.role == ObjectRole::Port)
            checkPortActual();
        else if (formal_.objectClass == ObjectClass::Constant)
            checkConstantActual();
        else
            checkObjectActual();
        return result_;
    }

private:
    const Expr* checkPart(const syntax::Expression& designator) {
        const Override naming(checker_.formalName, name_);
        const Expr* part = resolveAlone(checker_, *read(checker_, designator));
        if (isStaticName(*part, checker_.context.relaxed() ? Staticness::Global : Staticness::Local)) return part;
        return checker_.fail(designator.range, messages::partNotStatic);
    }

    void splitConversion() {
        const Expr* operand = soleArgument(*actual_.written) ? convertedOperand(*result_.actual) : nullptr;
        if (!operand || classOf(*operand) != formal_.objectClass) return;
        // Since VHDL-2008 such a call is an expression.
        if (takesSignal(*result_.actual) && formal_.role == ObjectRole::Port && formal_.mode == Mode::In &&
            checker_.context.has2008())
            return;
        if (formal_.mode == Mode::Out || formal_.mode == Mode::Buffer)
            checker_.report(actual_.where(), messages::conversionIntoOutput, formal_, spell(formal_.mode));
        if (takesSignal(*result_.actual)) checker_.report(actual_.where(), messages::conversionOfSignal);
        result_.toFormal = result_.actual;
        result_.actual = operand;
    }

    void checkFormalConversion() {
        if (formal_.mode == Mode::In || formal_.mode == Mode::None) {
            checker_.report(written_->range, messages::conversionOfInput, formal_);
            return;
        }
        const Override naming(checker_.formalName, name_);
        result_.toActual = resolve(checker_, *read(checker_, *written_), result_.actual->type);
        // By habit a function whose other parameters have defaults, such as to_bit, serves too.
        const bool isHabit = checker_.context.relaxed() && result_.toActual->is<Call>();
        if (!isWrong(result_.toActual) && !convertedOperand(*result_.toActual) && !isHabit)
            checker_.report(written_->range, messages::notAConversion);
    }

    void checkConstantActual() {
        checkReadable(checker_, result_.actual);
        if (formal_.role == ObjectRole::Generic && readsSignals(*result_.actual))
            checker_.report(actual_.where(), messages::notStatic);
    }

    void checkPortActual() {
        const Expr& actual = *result_.actual;
        if (!isSignalName(actual) || (actual_.parenthesized && !checker_.context.relaxed())) {
            if (formal_.mode != Mode::In)
                checker_.report(actual_.where(), messages::portNeedsSignal, formal_, spell(formal_.mode));
            else if (checker_.context.revision == Standard::Vhdl87 ||
                     (actual.staticness == Staticness::None && !checker_.context.has2008()))
                checker_.report(actual_.where(), messages::portExpression);
            return;
        }
        if (!isStaticName(actual) && (formal_.mode != Mode::In || !checker_.context.has2008()))
            checker_.report(actual_.where(), messages::nameNotStatic);
        const Object* object = objectOf(actual);
        if (object && object->mode != Mode::None && !modesConnect(checker_.context, formal_.mode, object->mode))
            checker_
                .report(actual_.where(), messages::modesClash, formal_, spell(formal_.mode), *object,
                        spell(object->mode))
                .noteDeclaration(formal_);
        else if (formal_.mode != Mode::In && formal_.mode != Mode::Linkage)
            checkUpdatable(checker_, actual, ObjectClass::Signal, actual_.where());
    }

    // 2.1.1.
    void checkObjectActual() {
        const Expr& actual = *result_.actual;
        const bool isSignal = formal_.objectClass == ObjectClass::Signal;
        if (classOf(actual) != formal_.objectClass || actual_.parenthesized) {
            checker_.report(actual_.where(), messages::actualClass, formal_, spell(formal_.objectClass))
                .noteDeclaration(formal_);
            return;
        }
        if (isSignal && (result_.toFormal || result_.toActual))
            checker_.report(actual_.where(), messages::signalParameterConverted);
        if (isSignal && !isStaticName(actual) && !checker_.context.relaxed())
            checker_.report(actual_.where(), messages::nameNotStatic);
        if (formal_.mode == Mode::In || formal_.mode == Mode::Inout) checkReadable(checker_, &actual);
        if (formal_.mode != Mode::Out && formal_.mode != Mode::Inout) return;
        if (checkUpdatable(checker_, actual, formal_.objectClass, actual_.where()) && isSignal)
            checkMayDrive(checker_, actual, actual_.where());
    }

    Checker& checker_;
    const Object& formal_;
    FormalName name_;
    const syntax::Expression* written_;
    const Term& actual_;
    Association result_;
};

void reportUnknownFormal(Checker& checker, List<Object> formals, const syntax::Expression& written,
                         const Declaration& owner) {
    const auto* root = rootOf(&written)->tryAs<syntax::SimpleName>();
    if (!root) {
        checker.report(written.range, messages::notAFormal);
        return;
    }
    checker.report(written.range, messages::noSuchFormal, owner, root->name);
    suggestAmong(checker.context, formals, {root->name, root->range});
    checker.context.noteDeclaration(owner);
}

// 4.3.2.2: the parts of a formal follow each other.
void checkPartsAdjoin(Checker& checker, std::span<const Association> given) {
    std::pmr::set<const Object*> begun(checker.scratch());
    for (std::size_t i = 0; i < given.size(); ++i) {
        const Association& each = given[i];
        if (!each.part || (i != 0 && given[i - 1].formal == each.formal)) continue;
        if (!begun.insert(each.formal).second) checker.report(each.part->location, messages::partsApart, *each.formal);
    }
}

} // namespace

bool mayBeOpen(const Object& formal) {
    if (formal.role != ObjectRole::Port || formal.mode == Mode::In) return formal.initial || formal.type->isError();
    return !formal.type->isUnconstrained();
}

bool modesConnect(const Context& context, Mode formal, Mode actual) {
    if (formal == Mode::Linkage || formal == actual) return true;
    if (actual == Mode::Linkage || actual == Mode::In) return false;
    if (context.has2008()) return true;
    return formal == Mode::In ? actual != Mode::Out : formal == Mode::Out && actual == Mode::Inout;
}

FormalName findFormal(Checker& checker, List<Object> formals, const syntax::Expression& written) {
    const FormalName direct = formalAtRoot(checker, formals, written);
    const syntax::Expression* converted = direct.formal ? nullptr : soleArgument(written);
    return converted ? formalAtRoot(checker, formals, *converted) : direct;
}

std::span<const Association> associate(Checker& checker, List<Object> formals, Arguments arguments,
                                       const Declaration& owner, Range where, Unassociated unassociated) {
    std::pmr::vector<Association> given(checker.scratch());
    given.reserve(std::max(arguments.size(), formals.size()));
    bool complete = true;
    for (const Argument& argument : arguments) {
        FormalName name;
        if (argument.formal) {
            name = findFormal(checker, formals, *argument.formal);
            if (!name.formal) reportUnknownFormal(checker, formals, *argument.formal, owner);
        } else if (given.size() < formals.size()) {
            name.formal = formals[given.size()];
        } else if (complete) {
            checker.report(argument.actual->where(), messages::tooManyActuals, owner, formals.size(), arguments.size())
                .noteDeclaration(owner);
        }
        if (name.formal)
            given.push_back(ElementChecker(checker, argument, name).check());
        else
            complete = false;
    }
    if (!checker.context.relaxed()) checkPartsAdjoin(checker, given);
    const auto indexOf = [](const Association& each) { return each.formal->index; };
    if (!std::ranges::is_sorted(given, {}, indexOf)) std::ranges::stable_sort(given, {}, indexOf);

    std::pmr::vector<Association> ordered(checker.scratch());
    ordered.reserve(given.capacity());
    auto next = given.begin();
    for (const Object* formal : formals) {
        const auto end =
            std::find_if(next, given.end(), [&](const Association& each) { return each.formal != formal; });
        const std::span<const Association> own(std::exchange(next, end), end);
        if (own.empty()) ordered.push_back({formal});
        ordered.insert(ordered.end(), own.begin(), own.end());
        if (!own.empty() && std::ranges::all_of(own, &Association::part))
            checkParts(checker, own, where);
        else if (own.size() > 1)
            checker.report(own[1].actual ? own[1].actual->location : where, messages::formalRepeated, *formal);
        if (ordered.back().actual || ordered.back().part) continue;
        if (formal->role == ObjectRole::Parameter) ordered.back().actual = formal->initial;
        if (complete && unassociated == Unassociated::Reported && !mayBeOpen(*formal))
            checker.report(where, messages::formalMissing, *formal, owner).noteDeclaration(*formal);
    }
    return checker.context.copy(ordered);
}

} // namespace vsim::frontend::analysis
