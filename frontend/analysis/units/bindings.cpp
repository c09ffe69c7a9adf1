#include "frontend/analysis/units/bindings.h"

#include "frontend/analysis/expressions/associations.h"
#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/expressions/names.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/units/libraries.h"
#include "frontend/syntax/tree/conformance.h"

#include <algorithm>

namespace vsim::frontend::analysis {
namespace {

using Map = std::span<const Association>;

Name libraryOf(const Declaration& declaration) {
    const Region* region = declaration.region;
    while (region->parent) region = region->parent;
    return static_cast<const DesignUnit*>(region->owner)->library;
}

// 5.2.2: an entity that a use clause makes visible, else one beside the component or the instance.
const Entity* searchDefaultEntity(Checker& checker, const Component& component, Range where) {
    std::vector<Name> libraries;
    for (const Scope* link = checker.scope; link; link = link->parent) {
        for (const Scope* scope : {link, link->borrowed}) {
            if (!scope) continue;
            for (const auto* entry = scope->imported.find(component.name); entry; entry = scope->imported.next(entry))
                if (const auto* entity = entry->declaration->tryAs<Entity>()) return entity;
            for (const Declaration* library : scope->usedLibraries)
                libraries.push_back(library->as<LibraryName>().library);
        }
    }
    libraries.insert(libraries.end(), {libraryOf(component), checker.library});
    if (checker.context.relaxed()) std::ranges::copy(checker.libraries.libraryNames(), std::back_inserter(libraries));
    for (const Name library : libraries)
        if (const Entity* entity = checker.libraries.findEntity(library, component.name, where)) return entity;
    return nullptr;
}

const Entity* findDefaultEntity(Checker& checker, const Component& component, Range where) {
    const auto [known, isNew] = checker.defaultEntities.try_emplace(&component);
    if (isNew) known->second = searchDefaultEntity(checker, component, where);
    if (isNew && known->second) checker.libraries.markUsed(*known->second);
    return known->second;
}

// 5.2.2: each local goes to the formal of its name.
Map defaultMap(Context& context, List<Object> locals, List<Object> formals, const Entity& entity, Range where) {
    const auto map = context.makeArray<Association>(formals.size());
    std::unordered_map<Name, Association*> byName;
    for (std::size_t i = 0; i < formals.size(); ++i) {
        map[i].formal = formals[i];
        byName[formals[i]->name] = &map[i];
    }
    const std::size_t errorsBefore = context.diagnostics.errorCount();
    for (const Object* local : locals) {
        const auto found = byName.find(local->name);
        if (found == byName.end()) {
            context.report(where, messages::noFormalForLocal, entity, *local)
                .noteDeclaration(*local)
                .noteDeclaration(entity);
            continue;
        }
        const Object& formal = *found->second->formal;
        found->second->actual = referTo(context, *local, local->location);
        if (!sameType(formal.type, local->type))
            context.report(where, messages::localTypeDiffers, *local, local->type, formal.type, entity)
                .noteDeclaration(formal);
        else if (!modesConnect(context, formal.mode, local->mode))
            context.report(where, messages::localModeDiffers, *local, spell(local->mode), spell(formal.mode), entity)
                .noteDeclaration(formal);
    }
    if (context.diagnostics.errorCount() != errorsBefore) return map;
    for (const Association& each : map)
        if (!each.actual && !mayBeOpen(*each.formal))
            context.report(where, messages::noLocalForFormal, *each.formal, entity).noteDeclaration(*each.formal);
    return map;
}

// Fills in the entity or configuration that a binding or a direct instantiation names. Returns whether it could.
bool checkEntityAspect(Checker& checker, const syntax::Binding& written, Binding& binding) {
    const Declaration* named = checkNamed(checker, *written.unit);
    if (!named) return false;
    const bool wantsEntity = written.unitClass == syntax::UnitClass::Entity;
    if (wantsEntity ? !named->is<Entity>() : !named->is<Configuration>()) {
        checker.report(written.unit->range, messages::wrongUnit, wantsEntity ? "an entity" : "a configuration", *named);
        return false;
    }
    checker.libraries.markUsed(static_cast<const DesignUnit&>(*named));
    binding.configuration = named->tryAs<Configuration>();
    binding.entity = wantsEntity ? &named->as<Entity>() : binding.configuration->entity;
    binding.architecture = written.architecture.name;
    if (binding.configuration && binding.configuration->block)
        binding.architecture = binding.configuration->block->architecture->name;
    return true;
}

// 5.2.1: an incremental binding may give generics other values, and ports that were open their actuals.
Map overlay(Checker& checker, Map primary, Map added) {
    std::vector<Association> merged;
    std::ranges::copy_if(added, std::back_inserter(merged), &Association::actual);
    std::unordered_map<const Object*, const Expr*> replaced;
    for (const Association& each : merged) replaced[each.formal] = each.actual;
    for (const Association& each : primary) {
        const auto found = replaced.find(each.formal);
        if (found == replaced.end())
            merged.push_back(each);
        else if (each.actual && each.formal->role == ObjectRole::Port)
            checker.report(found->second->location, messages::portRebound, *each.formal);
    }
    std::ranges::stable_sort(merged, {}, [](const Association& each) { return each.formal->index; });
    return checker.context.copy(merged);
}

// The name of the component that a statement instantiates, if it may be an instance of one.
const syntax::Expression* instantiatedName(const syntax::Statement& written) {
    if (const auto* call = written.tryAs<syntax::ProcedureCall>()) return call->call;
    const auto* instance = written.tryAs<syntax::Instance>();
    return instance && instance->binding.unitClass == syntax::UnitClass::Component ? instance->binding.unit : nullptr;
}

bool instantiates(Checker& checker, const Label& label, const Component& component) {
    if (label.statement)
        return label.statement->is<Instance>() && label.statement->as<Instance>().component == &component;
    const syntax::Expression* name = instantiatedName(*label.written);
    if (!name) return false;
    if (!name->is<syntax::SimpleName>())
        return lastIdentifier(*name) == component.name && checkNamed(checker, *name) == &component;
    if (lastIdentifier(*name) == component.name) return true;
    // It may be an alias.
    VisibleSet found;
    lookUp(*checker.scope, lastIdentifier(*name), found);
    return found.size() == 1 && found[0].declaration == &component;
}

Maps checkMaps(Checker& checker, const Interface& formals, const syntax::Binding& written, const Declaration& owner,
               Range where) {
    return {associate(checker, formals.generics, readArguments(checker, written.genericMap), owner, where),
            associate(checker, formals.ports, readArguments(checker, written.portMap), owner, where)};
}

} // namespace

const Component* checkComponentName(Checker& checker, const syntax::Expression& written) {
    const Declaration* named = checkNamed(checker, written);
    if (named && !named->is<Component>()) {
        checker.report(written.range, messages::wrongUnit, "a component", *named);
        if (named->is<Entity>()) checker.context.note(written.range, messages::instantiateDirectly, named->name);
    }
    return named ? named->tryAs<Component>() : nullptr;
}

Instance* checkInstance(Checker& checker, const syntax::Binding& written, const Label& label) {
    auto* instance = checker.context.make<Instance>();
    const Range where = label.written->label.range;
    if (written.unitClass == syntax::UnitClass::Component) {
        const Component* component = checkComponentName(checker, *written.unit);
        if (!component) return nullptr;
        instance->component = component;
        instance->specified = label.specified;
        if (!label.specified) instance->defaultEntity = findDefaultEntity(checker, *component, where);
        instance->maps = checkMaps(checker, component->interface, written, *component, where);
        return instance;
    }
    Binding binding{.location = where.begin};
    if (!checkEntityAspect(checker, written, binding)) return nullptr;
    const Declaration* unit =
        binding.configuration ? static_cast<const Declaration*>(binding.configuration) : binding.entity;
    const Binding*& shared = checker.libraries.directBindings[{unit, binding.architecture}];
    if (!shared) shared = checker.context.make(binding);
    instance->specified = shared;
    instance->maps = checkMaps(checker, binding.entity->interface, written, *binding.entity, where);
    return instance;
}

std::vector<Label*> pickInstances(Checker& checker, const Scope& scope, const syntax::ComponentSpecification& written,
                                  const Component& component, const std::function<bool(const Label&)>& isTaken) {
    std::vector<Label*> picked;
    std::set<const Label*> listed;
    const auto pick = [&](const Label& label, Range where) {
        const bool isRepeated = written.selection == syntax::Selection::Listed && !listed.insert(&label).second;
        if (!isTaken(label) && !isRepeated)
            picked.push_back(&edit(label));
        else if (written.selection != syntax::Selection::Others)
            checker.report(where, messages::instanceTaken, label.name);
    };
    for (const syntax::Identifier& name : written.labels) {
        const auto* entry = scope.declared.find(name.name);
        const auto* label = entry ? entry->declaration->tryAs<Label>() : nullptr;
        if (label && instantiates(checker, *label, component))
            pick(*label, name.range);
        else
            checker.report(name.range, messages::noSuchInstance, name.name, component);
    }
    if (written.selection == syntax::Selection::Listed) return picked;
    for (const NameMap::Entry& entry : scope.declared.entries()) {
        const auto* label = entry.declaration->tryAs<Label>();
        if (label && instantiates(checker, *label, component)) pick(*label, written.component->range);
    }
    return picked;
}

const Binding* checkBinding(Checker& checker, const syntax::Binding& written, const Component& component,
                            const Binding* primary, Range where) {
    Binding* binding = checker.context.make(primary ? *primary : Binding{});
    binding->location = where.begin;
    if (written.unit && !checkEntityAspect(checker, written, *binding)) return nullptr;
    if (primary && written.unitClass != syntax::UnitClass::Absent &&
        (!written.unit || binding->entity != primary->entity || !checker.context.has2008())) {
        checker.report(where, messages::boundTwice).note(primary->location, messages::otherSpecification);
        return nullptr;
    }
    if (!primary && written.unitClass == syntax::UnitClass::Absent)
        binding->entity = findDefaultEntity(checker, component, where);
    if (!binding->entity) {
        if (!written.genericMap.empty() || !written.portMap.empty()) checker.report(where, messages::mapsWithoutEntity);
        return binding;
    }

    InnerScope locals(checker);
    locals->owner = &component;
    for (const Object* local : component.body->objects) locals->declared.add(local->name, local);
    const Entity& entity = *binding->entity;
    const auto checkMap = [&](syntax::List<syntax::Association> map, List<Object> Interface::* list, Map earlier) {
        if (map.empty())
            return primary
                       ? earlier
                       : defaultMap(checker.context, component.interface.*list, entity.interface.*list, entity, where);
        const Map given = associate(checker, entity.interface.*list, readArguments(checker, map), entity, where,
                                    primary ? Unassociated::Allowed : Unassociated::Reported);
        return primary ? overlay(checker, earlier, given) : given;
    };
    binding->maps = {checkMap(written.genericMap, &Interface::generics, binding->maps.generics),
                     checkMap(written.portMap, &Interface::ports, binding->maps.ports)};
    return binding;
}

void checkConfigurationSpecification(Checker& checker, const syntax::ConfigurationSpecification& written) {
    const Component* component = checkComponentName(checker, *written.instances.component);
    if (!component) return;
    if (written.binding.unitClass == syntax::UnitClass::Absent && !checker.context.relaxed())
        checker.report(written.range.begin, messages::noEntityAspect);
    const Binding* binding = checkBinding(checker, written.binding, *component, nullptr, written.range.begin);
    const auto isTaken = [](const Label& label) { return label.specified != nullptr; };
    for (Label* label : pickInstances(checker, *checker.scope, written.instances, *component, isTaken))
        label->specified = binding;
}

const Binding* defaultBinding(Libraries& libraries, const Instance& instance) {
    const Entity* entity = instance.defaultEntity;
    const auto [known, isNew] = libraries.defaultBindings.try_emplace({instance.component, entity});
    if (!isNew) return known->second;
    Context& context = libraries.context;
    Binding* binding = context.make(Binding{.location = instance.location, .entity = entity});
    const std::size_t errorsBefore = context.diagnostics.errorCount();
    if (entity) {
        const Interface& locals = instance.component->interface;
        binding->maps = {defaultMap(context, locals.generics, entity->interface.generics, *entity, instance.location),
                         defaultMap(context, locals.ports, entity->interface.ports, *entity, instance.location)};
    }
    known->second = context.diagnostics.errorCount() == errorsBefore ? binding : nullptr;
    return known->second;
}

} // namespace vsim::frontend::analysis
