// Attribute and disconnection specifications, and groups (IEEE 1076-1993: 4.7, 5.1 and 5.3).
#include "frontend/analysis/declarations/declarations.h"
#include "frontend/analysis/expressions/calls.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/units/libraries.h"

#include <algorithm>
#include <array>

namespace vsim::frontend::analysis {
namespace {

using syntax::EntityClass;

std::optional<EntityClass> entityClassOf(const Declaration& declaration) {
    constexpr std::array ofObject{EntityClass::Constant, EntityClass::Signal, EntityClass::Variable, EntityClass::File};
    switch (declaration.kind) {
    case DeclarationKind::Object: return ofObject[static_cast<std::size_t>(declaration.as<Object>().objectClass)];
    case DeclarationKind::Type:
        return declaration.as<TypeDeclaration>().isSubtype ? EntityClass::Subtype : EntityClass::Type;
    case DeclarationKind::Subprogram:
        return declaration.as<Subprogram>().isFunction() ? EntityClass::Function : EntityClass::Procedure;
    case DeclarationKind::EnumerationLiteral: return EntityClass::Literal;
    case DeclarationKind::PhysicalUnit: return EntityClass::Units;
    case DeclarationKind::Component: return EntityClass::Component;
    case DeclarationKind::Entity: return EntityClass::Entity;
    case DeclarationKind::Architecture: return EntityClass::Architecture;
    case DeclarationKind::Package: return EntityClass::Package;
    case DeclarationKind::Configuration: return EntityClass::Configuration;
    case DeclarationKind::Label: return EntityClass::Label;
    case DeclarationKind::Group: return EntityClass::Group;
    default: return std::nullopt;
    }
}

bool isUnitClass(EntityClass entityClass) {
    return entityClass <= EntityClass::Configuration || entityClass == EntityClass::Package;
}

// What a designator in an attribute specification names: declarations of this very declarative part, or its unit.
std::vector<const Declaration*> findDecorated(Checker& checker, const syntax::EntityDesignator& written,
                                              EntityClass entityClass) {
    const syntax::Identifier& name = written.designator;
    VisibleSet found;
    const Declaration* unit = checker.region()->owner;
    if (isUnitClass(entityClass) && unit && unit->name == name.name)
        found.push_back({unit, 0});
    else
        lookUpWithin(*checker.scope, name.name, found);
    // Netlists give attributes to an entity's ports in its architecture.
    if (!checker.context.relaxed()) std::erase_if(found, [](const Visible& each) { return each.distance != 0; });
    if (found.empty()) {
        checker.report(name.range, messages::notDeclaredHere, name.name);
        return {};
    }
    if (written.signature) {
        const Declaration* picked = pickBySignature(checker, found, *written.signature);
        if (!picked) return {};
        found = {{picked, 0}};
    }
    std::vector<const Declaration*> decorated;
    for (const Visible& each : found) {
        const Declaration* declaration = each.declaration;
        if (const auto* alias = declaration->tryAs<Object>(); alias && alias->role == ObjectRole::Alias) {
            if (alias->initial->is<ObjectRef>())
                declaration = objectOf(*alias->initial);
            else
                checker.report(name.range, messages::attributeOfPart);
        }
        if (entityClassOf(*declaration) == entityClass) decorated.push_back(declaration);
    }
    if (decorated.empty() && !found[0].declaration->is<Erroneous>())
        checker.report(name.range, messages::wrongEntityClass, *found[0].declaration);
    return decorated;
}

std::vector<const Declaration*> findDecorated(Checker& checker, const syntax::AttributeSpecification& written) {
    std::vector<const Declaration*> decorated;
    for (const syntax::EntityDesignator& designator : written.entities)
        std::ranges::copy(findDecorated(checker, designator, written.entityClass), std::back_inserter(decorated));
    if (written.selection == syntax::Selection::Listed) return decorated;
    const auto consider = [&](const Declaration* declaration) {
        const bool hasValue = checker.libraries.attributeValues.contains({declaration, written.attribute.name});
        if (entityClassOf(*declaration) == written.entityClass &&
            !(hasValue && written.selection == syntax::Selection::Others))
            decorated.push_back(declaration);
    };
    if (isUnitClass(written.entityClass) && checker.region()->owner) consider(checker.region()->owner);
    for (const NameMap::Entry& entry : checker.scope->declared.entries()) consider(entry.declaration);
    return decorated;
}

const Expr* checkDisconnected(Checker& checker, const syntax::Expression& written, const Type* type) {
    const Expr* name = resolveAlone(checker, *read(checker, written));
    if (isWrong(name)) return name;
    const Object* signal = objectOf(*name);
    if (!signal || signal->signalKind == SignalKind::Plain)
        return checker.fail(written.range, messages::notGuardedSignal);
    if (signal->region != checker.region())
        return checker.fail(written.range, messages::disconnectionElsewhere, *signal);
    if (!isStaticName(*name, Staticness::Local)) return checker.fail(written.range, messages::nameNotStatic);
    const bool otherMark = name->is<ObjectRef>() && name->type->name != type->name && !type->isError();
    if (!sameType(name->type, type) || (otherMark && !checker.context.relaxed()))
        return checker.fail(written.range, messages::disconnectionType, type);
    return name;
}

} // namespace

void checkAttributeSpecification(Checker& checker, const syntax::AttributeSpecification& written) {
    const Declaration* named = checkNamed(checker, written.attribute);
    if (!named) return;
    const auto* attribute = named->tryAs<UserAttribute>();
    if (!attribute) {
        checker.report(written.attribute.range, messages::notAnAttribute, *named);
        return;
    }
    const bool mayBeForeign = written.entityClass == EntityClass::Architecture ||
                              written.entityClass == EntityClass::Procedure ||
                              written.entityClass == EntityClass::Function;
    if (!mayBeForeign && attribute->region == checker.standard.boolean->region)
        checker.report(written.attribute.range, messages::foreignClass);
    auto& closed = checker.open->closedAttributes;
    if (std::ranges::count(closed, std::pair(attribute, written.entityClass)) != 0)
        checker.report(written.attribute.range, messages::attributeClosed, *attribute);
    if (written.selection != syntax::Selection::Listed) closed.emplace_back(attribute, written.entityClass);

    const Expr* value = checkValue(checker, written.value, attribute->type);
    checkFits(checker, *value, attribute->type);
    if (written.entityClass <= EntityClass::Configuration && value->staticness != Staticness::Local &&
        !value->is<Aggregate>() && !checker.context.has2008())
        checker.report(written.value->range, messages::notLocallyStatic);
    Object* constant = declareObject(checker, {Name::None, written.attribute.range}, ObjectClass::Constant,
                                     ObjectRole::AttributeValue, attribute->type);
    constant->name = attribute->name;
    constant->initial = value;
    checker.open->addElaborated(constant);
    for (const Declaration* declaration : findDecorated(checker, written)) {
        const auto [earlier, isNew] =
            checker.libraries.attributeValues.try_emplace({declaration, attribute->name}, constant);
        if (!isNew)
            checker.report(written.attribute.range, messages::attributeRepeated, *declaration, *attribute)
                .note(earlier->second->location, messages::otherSpecification);
    }
}

void checkAttributesOpen(Checker& checker, std::span<const NameMap::Entry> declared) {
    if (checker.context.relaxed()) return;
    for (const auto& [attribute, entityClass] : checker.open->closedAttributes) {
        for (const NameMap::Entry& entry : declared) {
            const Declaration& each = *entry.declaration;
            const bool isAlias =
                entry.name != each.name || (each.is<Object>() && each.as<Object>().role == ObjectRole::Alias);
            if (!isAlias && !isImplicit(each) && entityClassOf(each) == entityClass)
                checker.report(each.location, messages::declaredAfterAll, each, *attribute);
        }
    }
}

void checkDisconnection(Checker& checker, const syntax::DisconnectionSpecification& written) {
    const Type* type = checkTypeMark(checker, *written.typeMark);
    auto& earlier = checker.open->disconnected;
    std::vector<const Expr*> signals;
    for (const syntax::Expression* name : written.signals) signals.push_back(checkDisconnected(checker, *name, type));
    if (written.selection != syntax::Selection::Listed) {
        for (const NameMap::Entry& entry : checker.scope->declared.entries()) {
            const auto* signal = entry.declaration->tryAs<Object>();
            if (!signal || signal->signalKind == SignalKind::Plain || signal->role == ObjectRole::Alias ||
                !sameType(signal->type, type))
                continue;
            if (written.selection == syntax::Selection::All || std::ranges::count(earlier, signal) == 0)
                signals.push_back(referTo(checker.context, *signal, written.range.begin));
        }
    }
    for (const Expr* name : signals) {
        if (!name->is<ObjectRef>()) continue;
        if (std::ranges::count(earlier, objectOf(*name)) != 0)
            checker.report(name->location, messages::disconnectionRepeated, *objectOf(*name));
        earlier.push_back(objectOf(*name));
    }
    auto* disconnection = checker.makeNamed<Disconnection>({Name::None, written.range});
    disconnection->signals = checker.context.copy(signals);
    disconnection->delay = checkStaticTime(checker, *written.after);
    checker.open->addElaborated(disconnection);
}

void checkGroup(Checker& checker, const syntax::GroupDeclaration& written) {
    const Declaration* named = checkNamed(checker, *written.groupTemplate);
    if (named && !named->is<GroupTemplate>())
        checker.report(written.groupTemplate->range, messages::notAGroupTemplate, *named);
    if (named && named->is<GroupTemplate>()) {
        const auto entries = named->as<GroupTemplate>().written->entries;
        const std::size_t count = written.constituents.size();
        if (entries.back().repeats ? count + 1 < entries.size() : count != entries.size())
            checker.report(written.name.range, messages::groupSize, *named);
        for (std::size_t i = 0; i < count; ++i) {
            const Declaration* constituent = checkNamed(checker, *written.constituents[i]);
            if (constituent && entityClassOf(*constituent) != entries[std::min(i, entries.size() - 1)].entityClass)
                checker.report(written.constituents[i]->range, messages::wrongEntityClass, *constituent);
        }
    }
    checker.declare(written.name, checker.makeNamed<Group>(written.name));
}

} // namespace vsim::frontend::analysis
