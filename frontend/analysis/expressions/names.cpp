#include "frontend/analysis/expressions/names.h"

#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/fold.h"
#include "frontend/analysis/expressions/suffixes.h"
#include "frontend/analysis/spelling.h"
#include "frontend/analysis/units/libraries.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

using Kind = Term::Kind;

// 7.4.
Staticness staticnessOf(const Object& object) {
    if (object.objectClass != ObjectClass::Constant) return Staticness::None;
    switch (object.role) {
    case ObjectRole::Parameter:
    case ObjectRole::LoopParameter: return Staticness::None;
    case ObjectRole::Generic:
    case ObjectRole::GenerateParameter: return Staticness::Global;
    default: break;
    }
    const Staticness own =
        object.initial ? std::min(object.initial->staticness, object.type->staticness) : Staticness::Global;
    return own == Staticness::None && !isWithinSubprogram(object.region) ? Staticness::Global : own;
}

// 2.2. Where the habit is allowed, the function is simply taken as impure.
void checkPurity(Checker& checker, const Object& object, Range where) {
    Subprogram* subprogram = checker.subprogram;
    if (!subprogram || !subprogram->pure || object.objectClass == ObjectClass::Constant ||
        encloses(subprogram->body, object.region))
        return;
    const bool isOldFile = object.objectClass == ObjectClass::File && checker.context.revision == Standard::Vhdl87;
    if (subprogram->isFunction() && !checker.context.relaxed() && !isOldFile)
        checker.report(where, messages::impureReference, *subprogram, object).noteDeclaration(object);
    subprogram->pure = false;
}

// 2.6: only the default of an interface may name a deferred constant before its value is given.
bool isUsedTooEarly(const Checker& checker, const Object& object, const syntax::Expression& written) {
    if (checker.context.has2008() || checker.closedList.valid() || checker.attributePrefix == &written) return false;
    const Region* region = checker.region();
    if (region && region->kind == RegionKind::PackageBody) region = region->parent;
    return region == object.region && checker.libraries.awaited.contains(&object) && !checker.beingDeclared.empty();
}

Term* termOfDeclaration(Checker& checker, const Declaration& declaration, const syntax::Expression& written) {
    Context& context = checker.context;
    Term* term = nullptr;
    if (const auto* object = declaration.tryAs<Object>()) {
        if (checker.closedList.begin <= object->location && object->location < checker.closedList.end)
            return wrongTerm(checker, written, messages::usedInOwnList, *object);
        if (isUsedTooEarly(checker, *object, written))
            return wrongTerm(checker, written, messages::deferredTooEarly, *object);
        checkPurity(checker, *object, written.range);
        term = makeTerm(checker, folded(context, referTo(context, *object, written.range.begin)), written);
    } else if (const auto* unit = declaration.tryAs<PhysicalUnit>()) {
        term = makeTerm(checker, context.literal(written.range.begin, unit->type, unit->value), written);
    } else if (const auto* type = declaration.tryAs<TypeDeclaration>()) {
        term = makeTerm(checker, type->type->isError() ? Kind::Wrong : Kind::TypeMark, written);
        term->type = type->type;
    } else {
        term = makeTerm(checker, declaration.is<Erroneous>() ? Kind::Wrong : Kind::Named, written);
    }
    if (!term->isWrong()) term->declaration = &declaration;
    return term;
}

bool isInBuiltInPackage(const Visible& visible) {
    const Region* region = visible.declaration->region;
    return region && region->kind == RegionKind::Package && region->owner->as<Package>().builtIn;
}

Term* termOfVisible(Checker& checker, VisibleSet& found, const Expr* receiver, const syntax::Expression& written) {
    const auto overloadable = [](const Visible& each) { return isOverloadable(*each.declaration); };
    // Older code declares for itself some names that later editions built in.
    if (found.size() > 1 && checker.context.relaxed() && !std::ranges::all_of(found, overloadable) &&
        !std::ranges::all_of(found, isInBuiltInPackage))
        std::erase_if(found, isInBuiltInPackage);
    if (std::ranges::all_of(found, overloadable)) {
        auto& readings = checker.temporary<Readings>();
        addCalls(checker, found, {}, receiver, readings);
        Term* term = makeTerm(checker, readings, written);
        term->overloads = found;
        term->value = receiver;
        return term;
    }
    if (found.size() == 1) return termOfDeclaration(checker, *found[0].declaration, written);
    Term* wrong = wrongTerm(checker, written, messages::useClausesConflict, found[0].declaration->name);
    for (const Visible& each : found) checker.context.noteDeclaration(*each.declaration);
    // Once is enough for each region.
    checker.scope->declared.add(found[0].declaration->name, checker.context.make<Erroneous>());
    return wrong;
}

void considerAll(const Context& context, const NameMap& map, NearestName& nearest) {
    for (const NameMap::Entry& entry : map.entries()) nearest.consider(context.text(entry.name));
}

void reportUndeclared(Checker& checker, Name name, Range where) {
    Context& context = checker.context;
    const std::string_view text = context.text(name);
    if (text.starts_with('\''))
        checker.report(where, messages::unknownCharacter, name);
    else
        checker.report(where, messages::undeclared, name);
    if (context.diagnostics.limitReached()) return;
    if (const std::string package = checker.libraries.packageDeclaring(name); !package.empty()) {
        const Name library = context.names.intern(package.substr(0, package.find('.')));
        VisibleSet found;
        lookUp(*checker.scope, library, found);
        context.note(where, found.empty() ? messages::missingLibraryAndUse : messages::missingUse, package, library);
    } else if (text == "ieee" || std::ranges::count(checker.libraries.libraryNames(), name) != 0) {
        context.note(where, messages::missingLibrary, name);
    } else if (std::ranges::count(checker.libraries.unitNames(checker.library), name) != 0) {
        context.note(where, messages::unitNotVisible, name);
    } else {
        NearestName nearest(text);
        for (const Scope* scope = checker.scope; scope; scope = scope->parent) {
            considerAll(context, scope->declared, nearest);
            for (const Scope* used : scope->usedPackages) considerAll(context, used->declared, nearest);
        }
        suggest(context, nearest, where);
    }
    // Once is enough for each region.
    checker.scope->imported.add(name, context.make<Erroneous>());
}

const Declaration* findThroughLibraries(Checker& checker, Name name, Range where) {
    for (const Scope* scope = checker.scope; scope; scope = scope->parent)
        for (const Declaration* library : scope->usedLibraries)
            if (const Declaration* unit = checker.libraries.findUnit(library->as<LibraryName>().library, name, where))
                return unit;
    return nullptr;
}

// 6.3: apart from a package, the prefix of an expanded name denotes a construct that encloses it.
const Scope* scopeNamedBy(Checker& checker, const Term& prefix) {
    const auto isNamed = [&](const Scope* scope) {
        return scope && scope->owner &&
               (scope->owner == prefix.declaration ||
                std::ranges::count(prefix.overloads, scope->owner, &Visible::declaration) != 0);
    };
    if (prefix.kind != Kind::Named && prefix.overloads.empty()) return nullptr;
    for (const Scope* scope = checker.scope; scope; scope = scope->parent) {
        if (isNamed(scope) || isNamed(scope->continued)) return scope;
        if (isNamed(scope->borrowed)) return scope->borrowed;
    }
    const auto* package = prefix.declaration ? prefix.declaration->tryAs<Package>() : nullptr;
    if (!package) return nullptr;
    checker.libraries.markUsed(*package);
    return &checker.libraries.scopeOf(package->declarations);
}

Term* readWithin(Checker& checker, const Scope& scope, const Expr* receiver, const syntax::SelectedName& written) {
    auto& found = checker.temporary<VisibleSet>();
    lookUpWithin(scope, written.suffix.name, found);
    if (!found.empty()) return termOfVisible(checker, found, receiver, written);
    reportMissing(checker, scope, written.suffix);
    return makeTerm(checker, Kind::Wrong, written);
}

} // namespace

const NameMap::Entry* findInLongList(Checker& checker, const void* list, Name name,
                                     const std::function<void(NameMap&)>& fill) {
    NameMap& index = checker.libraries.listIndexes[list];
    if (index.entries().empty()) fill(index);
    return index.find(name);
}

void suggest(Context& context, const NearestName& nearest, Range where) {
    if (!nearest.best().empty()) context.note(where, messages::didYouMean, nearest.best());
}

const Expr* referTo(Context& context, const Object& object, Location location) {
    auto* reference = context.makeExpr<ObjectRef>(location, object.type, staticnessOf(object));
    reference->object = &object;
    return reference;
}

const Expr* folded(Context& context, const Expr* name) {
    const Expr* value = constantValue(*name);
    if (value && value->is<Literal>()) return context.literal(name->location, name->type, value->as<Literal>().value);
    if (value && value->is<RealLiteral>())
        return context.realLiteral(name->location, name->type, value->as<RealLiteral>().value);
    return name;
}

const Expr* unfolded(Checker& checker, const Term& name) {
    if (name.declaration && name.declaration->is<Object>() && !name.built()->is<ObjectRef>())
        return referTo(checker.context, name.declaration->as<Object>(), name.location());
    return resolveAlone(checker, name);
}

Term* readSimpleName(Checker& checker, Name name, const syntax::Expression& written) {
    if (&written == checker.formalName.written)
        return makeTerm(checker, referTo(checker.context, *checker.formalName.formal, written.range.begin), written);
    auto& found = checker.temporary<VisibleSet>();
    lookUp(*checker.scope, name, found);
    // By habit an object's declaration may use an outer object of the same name.
    const bool meansOuter = checker.context.relaxed() && !found.empty() && found[0].declaration->is<Object>();
    if (!meansOuter && std::ranges::count(checker.beingDeclared, name, &syntax::Identifier::name) != 0)
        return wrongTerm(checker, written, messages::usedInOwnDeclaration, name);
    if (!found.empty()) return termOfVisible(checker, found, nullptr, written);
    if (const Declaration* unit = findThroughLibraries(checker, name, written.range))
        return termOfDeclaration(checker, *unit, written);
    reportUndeclared(checker, name, written.range);
    return makeTerm(checker, Kind::Wrong, written);
}

Term* readSelectedName(Checker& checker, const syntax::SelectedName& written) {
    const Term& prefix = *read(checker, *written.prefix);
    if (prefix.isWrong()) return makeTerm(checker, Kind::Wrong, written);
    if (prefix.declaration && prefix.declaration->is<LibraryName>())
        return termOfDeclaration(
            checker, *findInLibrary(checker, prefix.declaration->as<LibraryName>().library, written.suffix), written);
    if (const Scope* scope = scopeNamedBy(checker, prefix)) return readWithin(checker, *scope, nullptr, written);
    if (const Expr* object = prefix.built(); object && object->type->methods)
        return readWithin(checker, checker.libraries.scopeOf(object->type->methods), object, written);
    if (prefix.kind == Kind::Named)
        return wrongTerm(checker, *written.prefix, messages::notEnclosing, *prefix.declaration);
    return selectField(checker, prefix, written);
}

const Declaration* findInLibrary(Checker& checker, Name library, const syntax::Identifier& unit) {
    // Within a primary unit, its own name does not make it wait for itself.
    for (const Region* region = checker.region(); region && library == checker.library; region = region->parent)
        if (!region->parent && region->owner->name == unit.name) return region->owner;
    if (const Declaration* found = checker.libraries.findUnit(library, unit.name, unit.range)) return found;
    checker.report(unit.range, messages::noSuchUnit, library, unit.name);
    NearestName nearest(checker.context.text(unit.name));
    for (const Name name : checker.libraries.unitNames(library)) nearest.consider(checker.context.text(name));
    if (checker.context.text(library) == "ieee") nearest.consider("std_logic_1164");
    suggest(checker.context, nearest, unit.range);
    return checker.context.make<Erroneous>();
}

void reportMissing(Checker& checker, const Scope& scope, const syntax::Identifier& name) {
    checker.report(name.range, messages::noSuchMember, *scope.owner, name.name);
    NearestName nearest(checker.context.text(name.name));
    considerAll(checker.context, scope.declared, nearest);
    suggest(checker.context, nearest, name.range);
}

} // namespace vsim::frontend::analysis
