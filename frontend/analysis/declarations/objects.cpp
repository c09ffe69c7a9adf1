// Object, interface and alias declarations (IEEE 1076-1993, 4.3).
#include "frontend/analysis/declarations/declarations.h"
#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/statements/failures.h"
#include "frontend/analysis/types/definitions.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/types/subtypes.h"
#include "frontend/analysis/units/libraries.h"
#include "frontend/syntax/tree/conformance.h"

namespace vsim::frontend::analysis {
namespace {

// The syntax tree's enumerations list the same things in the same order.
ObjectClass convert(syntax::ObjectClass objectClass) {
    return static_cast<ObjectClass>(static_cast<int>(objectClass) - static_cast<int>(syntax::ObjectClass::Constant));
}
static_assert(static_cast<int>(syntax::Mode::Linkage) == static_cast<int>(Mode::Linkage));
static_assert(static_cast<int>(syntax::SignalKind::Bus) == static_cast<int>(SignalKind::Bus));

void checkTypeOfObject(Checker& checker, ObjectClass objectClass, const Type* type,
                       const syntax::ObjectDeclaration& written) {
    if (type->isError()) return;
    const Range where = written.subtype->range;
    if ((objectClass == ObjectClass::File) != (type->kind == TypeKind::File))
        checker.report(where, messages::fileTypeMismatch);
    else if (objectClass != ObjectClass::Variable && objectClass != ObjectClass::File && !isPlainData(type))
        checker.report(where, messages::notPlainData, fmt::format("a {}", spell(objectClass)), type);
    if (written.signalKind != syntax::SignalKind::Unguarded &&
        (objectClass != ObjectClass::Signal || !isResolved(type)))
        checker.report(where, messages::guardedUnresolved);
    if (written.value && (type->kind == TypeKind::Protected || type->kind == TypeKind::File))
        checker.report(written.value->range, messages::noInitialValue, type);
}

const Expr* checkInitialValue(Checker& checker, const syntax::Expression* written, const Type* type) {
    const Expr* value = checkValue(checker, written, type);
    if (value && checkFits(checker, *value, type, severityInDeclaration(checker))) checkFailures(checker, *value);
    return value;
}

// 3.2.1.1: a constant of an unconstrained type has the bounds of its value.
const Type* narrowedBy(Checker& checker, const Type* type, const Expr& value) {
    if (!type->isUnconstrained() || isWrong(&value)) return type;
    if (!value.type->isUnconstrained())
        return value.type->staticness == Staticness::Local
                   ? constrainArray(checker.context, type, value.type->constraints, checker.region())
                   : type;
    if (!type->isVector()) return type;
    const auto length = lengthOf(value, 0);
    const auto index = boundsOf(type->indexes[0]);
    if (!length || *length == 0 || !index || *length > index->length()) return type;
    const Bounds bounds{index->left, index->left + (index->direction == Direction::To ? *length - 1 : 1 - *length),
                        index->direction};
    const RangeExpr* range = makeRange(checker.context, value.location, type->indexes[0]->base, bounds);
    return constrainArray(checker.context, type, checker.context.listOf(range), checker.region());
}

// 2.6. Returns the constant that this declaration completes, if any.
const Object* findDeferred(Checker& checker, const syntax::Identifier& name, const syntax::ObjectDeclaration& written) {
    if (checker.region()->kind != RegionKind::PackageBody || written.objectClass != syntax::ObjectClass::Constant)
        return nullptr;
    const auto* entry = checker.scope->continued->declared.find(name.name);
    if (!entry || !entry->declaration->is<Object>()) return nullptr;
    const auto earlier = checker.libraries.awaited.extract(entry->declaration);
    if (!earlier) return nullptr;
    if (!conforms(earlier.mapped()->as<syntax::ObjectDeclaration>().subtype, written.subtype) &&
        (!checker.context.relaxed() ||
         !sameType(entry->declaration->as<Object>().type, checkSubtype(checker, *written.subtype))))
        checker.report(written.subtype->range, messages::notConforming, *entry->declaration)
            .noteDeclaration(*entry->declaration);
    return &entry->declaration->as<Object>();
}

ObjectClass classOfInterface(Checker& checker, const syntax::ObjectDeclaration& written, ObjectRole role, Mode mode) {
    const ObjectClass usual = role == ObjectRole::Port                            ? ObjectClass::Signal
                              : role == ObjectRole::Parameter && mode != Mode::In ? ObjectClass::Variable
                                                                                  : ObjectClass::Constant;
    const ObjectClass given =
        written.objectClass == syntax::ObjectClass::Unspecified ? usual : convert(written.objectClass);
    if (role == ObjectRole::Parameter || given == usual) return given;
    checker.report(written.range.begin, messages::interfaceClass, role == ObjectRole::Port ? "port" : "generic",
                   spell(usual));
    return usual;
}

// 2.1.1 and 4.3.2.
void checkInterfaceRules(Checker& checker, const Object& object, const syntax::ObjectDeclaration& written,
                         bool ofFunction) {
    const Location where = written.range.begin;
    const bool isParameter = object.role == ObjectRole::Parameter;
    const bool isFile = object.objectClass == ObjectClass::File;
    const bool onlyIn = object.objectClass == ObjectClass::Constant || ofFunction;
    if (isFile ? written.mode != syntax::Mode::Unspecified
               : (onlyIn && object.mode != Mode::In) || (isParameter && object.mode > Mode::Inout))
        checker.report(where, messages::interfaceMode, object, spell(static_cast<Mode>(written.mode)));
    else if (ofFunction && object.objectClass == ObjectClass::Variable && object.type->kind != TypeKind::Protected)
        checker.report(where, messages::functionVariable);
    if (isParameter && object.signalKind != SignalKind::Plain) checker.report(where, messages::busParameter);
    const bool takesDefault = isParameter ? object.mode == Mode::In && object.objectClass != ObjectClass::Signal
                                          : object.mode != Mode::Linkage;
    if (written.value && !takesDefault) checker.report(written.value->range, messages::defaultNotAllowed, object);
}

// VHDL-87 passes a file as a variable of a file type.
bool isOldFileParameter(const Checker& checker, const syntax::ObjectDeclaration& written, const Type* type) {
    return type->kind == TypeKind::File && written.objectClass != syntax::ObjectClass::File &&
           (checker.context.relaxed() || checker.context.revision == Standard::Vhdl87);
}

// 4.3.3. `aliased` is null for an object.
void checkAliasDesignator(Checker& checker, const syntax::Identifier& designator, const Declaration* aliased) {
    const char first = checker.context.text(designator.name).front();
    if (first == '\'' && !(aliased && aliased->is<EnumerationLiteral>()))
        checker.report(designator.range, messages::aliasDesignator, "an enumeration literal");
    if (first == '"' && !(aliased && aliased->is<Subprogram>() && aliased->as<Subprogram>().isFunction()))
        checker.report(designator.range, messages::aliasDesignator, "a function");
}

void checkObjectAlias(Checker& checker, const syntax::AliasDeclaration& written, const Term& target) {
    const Expr* name = unfolded(checker, target);
    const Type* type = written.subtype ? checkSubtype(checker, *written.subtype) : name->type;
    const auto objectClass = name->is<Literal>() ? ObjectClass::Constant : classOf(*name);
    if (isWrong(name)) return checker.declare(written.designator, checker.makeNamed<Erroneous>(written.designator));
    checkAliasDesignator(checker, written.designator, nullptr);
    if (!objectClass ||
        (name->is<Literal>() && written.target->is<syntax::AttributeName>() && !checker.context.relaxed()))
        checker.report(target.where(), messages::aliasOfValue);
    else if (!isStaticName(*name) && !checker.context.relaxed() && !isWithinSubprogram(checker.region()))
        checker.report(target.where(), messages::nameNotStatic);
    else if (!sameType(type, name->type))
        checker.report(target.where(), messages::wrongType, type, describe(checker, target));
    else if (type->indexes.size() > 1 && written.subtype && !checker.context.has2008())
        checker.report(written.subtype->range, messages::aliasOfMatrix);
    else if (type->isArray())
        checkFits(checker, *name, type, severityInDeclaration(checker));
    if (written.signature) checker.report(written.signature->range, messages::signatureMisplaced);

    if (type->isUnconstrained() && sameType(type, name->type)) type = name->type;
    Object* alias = declareObject(checker, written.designator, objectClass.value_or(ObjectClass::Constant),
                                  ObjectRole::Alias, type);
    alias->initial = name;
    if (const Object* object = objectOf(*name)) {
        alias->mode = object->mode;
        alias->signalKind = object->signalKind;
    }
    checker.open->addElaborated(alias);
}

} // namespace

Object* declareObject(Checker& checker, const syntax::Identifier& name, ObjectClass objectClass, ObjectRole role,
                      const Type* type) {
    auto* object = checker.makeNamed<Object>(name);
    object->objectClass = objectClass;
    object->role = role;
    object->type = type;
    if (role != ObjectRole::Parameter) checker.open->addObject(object);
    if (name) checker.declare(name, object);
    return object;
}

void checkObject(Checker& checker, const syntax::ObjectDeclaration& written) {
    const ObjectClass objectClass = convert(written.objectClass);
    const bool isConstant = objectClass == ObjectClass::Constant;
    const Override hiding(checker.beingDeclared, written.names);
    const Type* type = checkSubtype(checker, *written.subtype);
    checkTypeOfObject(checker, objectClass, type, written);
    const Expr* initial = checkInitialValue(checker, written.value, type);
    if (!isConstant && type->isUnconstrained())
        checker.report(written.subtype->range, messages::objectUnconstrained, spell(objectClass), type);
    if (isConstant && !initial && checker.region()->kind != RegionKind::Package)
        checker.report(written.names[0].range, messages::constantWithoutValue);
    if (written.isShared && checker.context.revision == Standard::Vhdl2008 && !type->methods && !type->isError())
        checker.report(written.subtype->range, messages::sharedUnprotected);
    if (isConstant && initial) type = narrowedBy(checker, type, *initial);

    for (const syntax::Identifier& name : written.names) {
        const Object* deferred = findDeferred(checker, name, written);
        Object* object = declareObject(checker, deferred ? syntax::Identifier{Name::None, name.range} : name,
                                       objectClass, ObjectRole::Declared, type);
        object->name = name.name;
        object->signalKind = static_cast<SignalKind>(written.signalKind);
        object->shared = written.isShared;
        object->initial = initial;
        checker.open->addElaborated(object);
        if (deferred) {
            edit(*deferred).completion = object;
            checker.scope->declared.add(name.name, object);
        } else if (isConstant && !initial && checker.region()->kind == RegionKind::Package) {
            checker.libraries.awaited[object] = &written;
        }
    }
}

void checkFile(Checker& checker, const syntax::FileDeclaration& written) {
    const Type* type = checkSubtype(checker, *written.subtype);
    if (!type->isError() && type->kind != TypeKind::File)
        checker.report(written.subtype->range, messages::fileTypeMismatch);
    const Expr* openKind = checkValue(checker, written.openKind, checker.standard.fileOpenKind);
    constexpr std::int64_t writeMode = 1;
    if (written.mode == syntax::Mode::Out)
        openKind = checker.context.literal(written.range.begin, checker.standard.fileOpenKind, writeMode);
    const Expr* logicalName = checkValue(checker, written.logicalName, checker.standard.string);
    if (const Subprogram* function = checker.subprogram;
        function && function->isFunction() && function->pure && !checker.context.toleratesImpurity())
        checker.report(written.range.begin, messages::fileInPureFunction, *function);
    for (const syntax::Identifier& name : written.names) {
        Object* file = declareObject(checker, name, ObjectClass::File, ObjectRole::Declared, type);
        file->initial = logicalName;
        file->openKind = openKind;
        checker.open->addElaborated(file);
    }
}

List<Object> checkInterfaceList(Checker& checker, syntax::InterfaceList list, ObjectRole role, bool ofFunction) {
    std::vector<const Object*> objects;
    const bool isClosed = !list.empty() && !checker.context.has2008();
    const Override closing(checker.closedList,
                           isClosed ? Range(list.front()->range.begin, list.back()->range.end) : Range());
    for (const syntax::ObjectDeclaration* written : list) {
        checker.clearScratch();
        const Type* type = checkSubtype(checker, *written->subtype);
        const Mode mode = written->mode == syntax::Mode::Unspecified ? Mode::In : static_cast<Mode>(written->mode);
        const bool isOldFile = role == ObjectRole::Parameter && isOldFileParameter(checker, *written, type);
        const ObjectClass objectClass = isOldFile ? ObjectClass::File : classOfInterface(checker, *written, role, mode);
        checkTypeOfObject(checker, objectClass, type, *written);
        const Expr* initial = checkInitialValue(checker, written->value, type);
        for (const syntax::Identifier& name : written->names) {
            Object* object = declareObject(checker, name, objectClass, role, type);
            if (role == ObjectRole::Parameter) object->index = static_cast<std::uint32_t>(objects.size());
            object->mode = objectClass == ObjectClass::File ? Mode::None : mode;
            object->signalKind = static_cast<SignalKind>(written->signalKind);
            object->initial = initial;
            objects.push_back(object);
        }
        if (!isOldFile) checkInterfaceRules(checker, *objects.back(), *written, ofFunction);
    }
    return checker.context.copy(objects);
}

Interface checkInterface(Checker& checker, syntax::InterfaceList generics, syntax::InterfaceList ports) {
    return {checkInterfaceList(checker, generics, ObjectRole::Generic),
            checkInterfaceList(checker, ports, ObjectRole::Port)};
}

void checkAlias(Checker& checker, const syntax::AliasDeclaration& written) {
    const Term& target = *read(checker, *written.target);
    const bool isUnit = target.declaration && target.declaration->is<PhysicalUnit>();
    if (target.isWrong() || (target.kind == Term::Kind::Value && target.overloads.empty() && !isUnit))
        return checkObjectAlias(checker, written, target);

    // 4.3.3.2.
    const Declaration* aliased = target.declaration;
    if (written.subtype) checker.report(written.subtype->range, messages::aliasSubtypeMisplaced);
    if (written.signature)
        aliased = pickBySignature(checker, target.overloads, *written.signature);
    else if (!target.overloads.empty())
        checker.report(target.where(), messages::signatureMissing);
    else if (!aliased || aliased->is<Label>())
        checker.report(target.where(), messages::cannotAlias, describe(checker, target));
    if (aliased && aliased->is<Subprogram>() && target.value) {
        auto* alias = checker.context.make<Subprogram>();
        *alias = aliased->as<Subprogram>();
        checker.libraries.methodAliases[alias] = {aliased, target.value};
        aliased = alias;
    }
    if (aliased) checkAliasDesignator(checker, written.designator, aliased);
    checker.declare(written.designator, aliased ? aliased : checker.makeNamed<Erroneous>(written.designator));
    if (aliased && aliased->is<TypeDeclaration>())
        addCompanions(checker, aliased->as<TypeDeclaration>(), checker.scope->declared);
}

} // namespace vsim::frontend::analysis
