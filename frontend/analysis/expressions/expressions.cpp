#include "frontend/analysis/expressions/expressions.h"

#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/types/relations.h"

#include <algorithm>

namespace vsim::frontend::analysis {

const Expr* checkValue(Checker& checker, const syntax::Expression* written, const Type* type) {
    return written ? checkValue(checker, *read(checker, *written), type) : nullptr;
}

const Expr* checkValue(Checker& checker, const Term& term, const Type* type) {
    return checkReadable(checker, resolve(checker, term, type));
}

const Expr* checkCondition(Checker& checker, const syntax::Expression* written) {
    if (!written) return nullptr;
    Term* term = read(checker, *written);
    if (checker.context.has2008() && !costAs(checker, *term, checker.standard.boolean))
        if (Term* converted = readImpliedCondition(checker, term)) term = converted;
    return checkValue(checker, *term, checker.standard.boolean);
}

List<Expr> checkSignalNames(Checker& checker, syntax::List<const syntax::Expression*> written) {
    const auto names = checker.context.makeArray<const Expr*>(written.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] = checkReadable(checker, resolveAlone(checker, *read(checker, *written[i])));
        if (isWrong(names[i])) continue;
        if (!isSignalName(*names[i]))
            checker.report(written[i]->range, messages::notASignal);
        else if (!isStaticName(*names[i]))
            checker.report(written[i]->range, messages::nameNotStatic);
    }
    return names;
}

const Expr* checkStaticTime(Checker& checker, const syntax::Expression& written) {
    const Expr* time = checkValue(checker, &written, checker.standard.time);
    if (time->staticness == Staticness::None) return checker.fail(written.range, messages::notStatic);
    if (time->is<Literal>() && time->as<Literal>().value < 0)
        return checker.fail(written.range, messages::negativeTime);
    return time;
}

const Expr* checkReadable(Checker& checker, const Expr* expr) {
    const Object* object = objectOf(*expr);
    if (!object || object == checker.formalName.formal) return expr;
    const bool isSignalParameter = object->role == ObjectRole::Parameter && object->objectClass == ObjectClass::Signal;
    if (object->mode == Mode::Linkage ||
        (object->mode == Mode::Out && (!checker.context.has2008() || isSignalParameter)))
        checker.report(expr->location, messages::cannotRead, *object, spell(object->mode)).noteDeclaration(*object);
    return expr;
}

bool checkUpdatable(Checker& checker, const Expr& name, ObjectClass objectClass, Range where) {
    if (isWrong(&name)) return false;
    const Object* object = objectOf(name);
    const auto actualClass = classOf(name);
    if (actualClass != objectClass) {
        if (!object)
            checker.report(where, messages::notAnObject, spell(objectClass));
        else
            checker.report(where, messages::wrongClass, spell(objectClass), *object).noteDeclaration(*object);
        return false;
    }
    const Object* underlying = underlyingObject(name);
    if (objectClass == ObjectClass::Signal && (!underlying || underlying->role == ObjectRole::Guard)) {
        checker.report(where, messages::implicitSignalUpdated);
        return false;
    }
    if (object && (object->mode == Mode::In || object->mode == Mode::Linkage)) {
        checker.report(where, messages::cannotUpdate, *object, spell(object->mode)).noteDeclaration(*object);
        return false;
    }
    return true;
}

std::optional<std::int64_t> lengthOf(const Expr& value, std::size_t dimension) {
    if (const auto* string = value.tryAs<StringLiteral>()) return std::ssize(string->positions);
    if (const auto* aggregate = value.tryAs<Aggregate>()) {
        if (dimension != aggregate->dimension || !aggregate->elements.back().choices.empty()) return std::nullopt;
        for (const Element& element : aggregate->elements)
            if (aggregate->isSlice(element)) return std::nullopt;
        return std::ssize(aggregate->elements);
    }
    const auto bounds = boundsOf(value.type, dimension);
    return bounds ? std::optional(bounds->length()) : std::nullopt;
}

namespace {

bool isFolded(const Expr* expr) {
    return expr->is<Literal>() || expr->is<RealLiteral>();
}

// The same as lengthOf(), through the operators that join arrays or keep their length.
std::optional<std::int64_t> lengthOfResult(const Expr& value, std::size_t dimension) {
    std::int64_t joined = 0;
    const Expr* left = &value;
    const auto isArray = [&](const Expr* operand) { return operand->type->base == value.type->base; };
    for (; left->is<Operation>() && isArray(left); left = left->as<Operation>().left) {
        const auto& operation = left->as<Operation>();
        if (operation.op == Predefined::Concatenate) {
            const auto length = isArray(operation.right) ? lengthOfResult(*operation.right, 0) : 1;
            if (!length || __builtin_add_overflow(joined, *length, &joined)) return std::nullopt;
            if (!isArray(operation.left)) return std::min(joined, std::numeric_limits<std::int64_t>::max() - 1) + 1;
        } else if (operation.op > Predefined::Not || !isArray(operation.left)) {
            return std::nullopt;
        }
    }
    const auto length = lengthOf(*left, dimension);
    return length && !__builtin_add_overflow(joined, *length, &joined) ? std::optional(joined) : std::nullopt;
}

bool checkScalarFits(Checker& checker, const Expr& value, const Type* subtype, Severity severity) {
    Context& context = checker.context;
    const auto* conversion = value.tryAs<Conversion>();
    const Expr& plain = conversion && conversion->operand->type->universal ? *conversion->operand : value;
    const auto bounds = boundsOf(subtype);
    if (const auto* literal = plain.tryAs<Literal>(); literal && bounds && !bounds->contains(literal->value))
        checker.report(value.location, {severity, messages::valueOutside.format},
                       context.image(subtype, literal->value), context.image(subtype, *bounds));
    else if (plain.is<RealLiteral>() && subtype->kind == TypeKind::Floating &&
             subtype->staticness == Staticness::Local &&
             !isFolded(makeConversion(context, value.location, subtype, &plain)))
        checker.report(value.location, {severity, messages::realOutside.format}, plain.as<RealLiteral>().value);
    else if (!context.relaxed() && failsToEvaluate(plain))
        checker.report(plain.location, {severity, messages::cannotEvaluate.format});
    else
        return true;
    return false;
}

} // namespace

// Arithmetic on literals is always folded, unless it fails.
bool failsToEvaluate(const Expr& value) {
    const auto* operation = value.tryAs<Operation>();
    if (!operation || !value.type->isNumeric()) return false;
    if (failsToEvaluate(operation->right ? *operation->right : *operation->left)) return true;
    return isFolded(operation->left) && (!operation->right || isFolded(operation->right));
}

bool checkFits(Checker& checker, const Expr& value, const Type* subtype, Severity severity) {
    if (isWrong(&value) || subtype->isError()) return true;
    if (!subtype->isArray()) return checkScalarFits(checker, value, subtype, severity);
    for (std::size_t dimension = 0; dimension < subtype->constraints.size(); ++dimension) {
        const auto bounds = boundsOf(subtype, dimension);
        const auto length = lengthOfResult(value, dimension);
        if (!bounds || !length || *length == bounds->length()) continue;
        checker.report(value.location, {severity, messages::wrongLength.format}, *length, bounds->length());
        return false;
    }
    return true;
}

std::optional<ObjectClass> classOf(const Expr& name) {
    if (isSignalName(name)) return ObjectClass::Signal;
    if (rootOf(name).is<Dereference>()) return ObjectClass::Variable;
    const Object* object = objectOf(name);
    return object ? std::optional(object->objectClass) : std::nullopt;
}

const Object* underlyingObject(const Expr& name) {
    const Object* object = objectOf(name);
    while (object && object->role == ObjectRole::Alias) object = objectOf(*object->initial);
    return object;
}

bool isStaticName(const Expr& name, Staticness atLeast) {
    const auto isStatic = [&](const Expr* index) { return index->staticness >= atLeast; };
    for (const Expr* part = &name; part; part = prefixOf(*part)) {
        if (part->is<Slice>() && part->as<Slice>().range->staticness < atLeast) return false;
        if (part->is<Indexed>() && !std::ranges::all_of(part->as<Indexed>().indexes, isStatic)) return false;
    }
    const Expr& root = rootOf(name);
    return !root.is<Dereference>() && !root.is<Call>();
}

const Type* checkTypeMark(Checker& checker, const syntax::Expression& written) {
    const Term& term = *read(checker, written);
    if (term.kind == Term::Kind::TypeMark) return term.type;
    if (!term.isWrong()) checker.report(written.range, messages::notAType, describe(checker, term));
    return checker.context.errorType();
}

const Declaration* checkNamed(Checker& checker, const syntax::Expression& written) {
    const Term& term = *read(checker, written);
    if (term.declaration || term.isWrong()) return term.declaration;
    if (!term.overloads.empty()) return term.overloads[0].declaration;
    checker.report(written.range, messages::notAName);
    return nullptr;
}

const Declaration* checkNamed(Checker& checker, const syntax::Identifier& identifier) {
    syntax::SimpleName name;
    name.name = identifier.name;
    name.range = identifier.range;
    return checkNamed(checker, name);
}

} // namespace vsim::frontend::analysis
