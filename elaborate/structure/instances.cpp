// Binding, generics, and the choice between making a template and using it again.
#include "elaborate/lower/associations.h"
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/lower/values.h"
#include "elaborate/structure/elaborator.h"
#include "elaborate/structure/port_map.h"
#include "frontend/analysis/compilation.h"
#include "frontend/capacity.h"

namespace vsim::elaborate {
namespace {

// Of instances and blocks below the top. An entity under a component counts twice.
constexpr std::size_t maxDepth = 5000;
constexpr std::size_t maxRecursiveTemplates = frontend::capacity(500'000);

std::uintptr_t identify(const void* node) {
    return reinterpret_cast<std::uintptr_t>(node);
}

void append(std::string& key, std::uint64_t word) {
    key.append(reinterpret_cast<const char*>(&word), sizeof word);
}

void leaveUnbound(Draft& draft, const Frame& frame, const ast::Component& component) {
    draft.contents().isUnbound = true;
    for (const ast::Object* port : component.interface.ports) {
        const Run& run = frame.objects[port->index].run;
        for (std::uint32_t pin = run.first; pin < run.first + run.count; ++pin) {
            draft.scalar(pin).isDriven = true;
            if (port->mode != ast::Mode::In)
                draft.contents().unboundPins.push_back(Wire{pin + (port->mode == ast::Mode::Inout ? run.count : 0)});
        }
    }
}

} // namespace

void Elaborator::elaborateInstance(const Site& site, const ast::Instance& instance) {
    const ast::ComponentConfiguration* configured = nullptr;
    if (site.configuration) {
        const auto [index, isNew] = configured_.try_emplace(site.configuration);
        if (isNew)
            for (const ast::ComponentConfiguration& entry : site.configuration->components)
                index->second.emplace(entry.instance, &entry);
        if (const auto found = index->second.find(&instance); found != index->second.end()) configured = found->second;
    }
    const ast::BlockConfiguration* inner = configured ? configured->block : nullptr;
    const ast::Binding* binding =
        configured && configured->binding ? configured->binding : context_.compilation.bindingOf(instance);
    if (!binding) throw Abandoned{};
    if (!instance.component)
        return instantiate(site, entityUnit(*binding, inner, instance.location), instance.maps, instance.label,
                           instance.location);

    const ast::Component& component = *instance.component;
    const bool written = configured || instance.specified;
    // A binding that is written may name whatever is visible at the instance.
    const std::uint64_t surroundings = written ? site.frame.serial : context_.frameOf(*component.region)->serial;
    const auto fill = [&](Draft& draft, Frame& frame) {
        if (binding->entity) {
            Unit entity = entityUnit(*binding, inner, instance.location);
            // So may the configuration of the entity's architecture, if it is written here.
            if (inner) entity.identity.back() = surroundings;
            return instantiate({draft, {}, frame}, entity, binding->maps, {}, instance.location);
        }
        leaveUnbound(draft, frame, component);
        if (!instance.specified && !(configured && configured->binding))
            context_.diagnostics.report(instance.location, messages::unbound, context_.text(component.name));
    };
    const Unit unit{component.name,
                    component.interface,
                    *component.body,
                    {identify(binding), identify(inner), surroundings},
                    std::cref(fill)};
    instantiate(site, unit, instance.maps, instance.label, instance.location);
}

Elaborator::Unit Elaborator::entityUnit(const ast::Binding& binding, const ast::BlockConfiguration* configuration,
                                        Location location) {
    const ast::Entity& entity = *binding.entity;
    if (binding.configuration) configuration = binding.configuration->block;
    const ast::Architecture* architecture = configuration && configuration->architecture
                                                ? configuration->architecture
                                                : context_.compilation.architecture(entity, binding.architecture);
    if (!architecture && binding.architecture == frontend::Name::None)
        context_.fail(location, messages::noArchitecture, context_.text(entity.name));
    if (!architecture)
        context_.fail(binding.location.valid() ? binding.location : location, messages::unknownArchitecture,
                      context_.text(entity.name), context_.text(binding.architecture));
    return {entity.name,
            entity.interface,
            *entity.body.region,
            {identify(architecture), identify(configuration)},
            [=, this](Draft& draft, Frame& frame) { fillEntity(draft, frame, *architecture, configuration); }};
}

void Elaborator::fillEntity(Draft& draft, Frame& frame, const ast::Architecture& architecture,
                            const ast::BlockConfiguration* configuration) {
    const Site* outer = std::exchange(site_, nullptr);
    frame.architecture = architecture.name;
    elaboratePackagesOf(*architecture.entity);
    elaboratePackagesOf(architecture);
    declare(draft, frame);
    Frame inner = context_.environment.makeFrame(*architecture.body.region);
    inner.outer = &frame;
    const Environment::Visit visit(context_.environment, inner);
    declare(draft, inner);
    const rt::ScopeId scope =
        naming_.addScope(draft, {}, {}, architecture.entity->name, std::array<const Frame*, 2>{&frame, &inner});
    elaborateStatements({draft, scope, frame}, architecture.entity->body);
    elaborateStatements({draft, scope, inner, configuration}, architecture.body);
    site_ = outer;
}

void Elaborator::instantiate(const Site& site, const Unit& unit, const ast::Maps& maps, frontend::Name label,
                             Location location) {
    Frame frame = context_.environment.makeFrame(unit.region);
    frame.outer = &site.frame;
    frame.label = label;
    forEachFormal(maps.generics,
                  [&](std::span<const ast::Association> associations) { bindGeneric(frame, associations, location); });
    forEachFormal(maps.ports, [&](std::span<const ast::Association> associations) {
        if (associations.front().formal->type->isUnconstrained()) bindPortBounds(frame, associations, location);
    });
    const Template& child = templateOf(unit, frame, maps.ports, location);

    const Site* outer = std::exchange(site_, &site);
    PortMap map(context_, signals_, placer_, site.draft, site.scope, child, location);
    for (const ast::Association& association : maps.ports)
        map.associate(association, association.formal->index - unit.interface.generics.size());
    site.draft.addChild(child, label, site.scope, map.finish(unit.interface.ports), location);
    site_ = outer;
}

// The frame is visible only while the formal's own declaration is evaluated, because an entity may instantiate itself.
void Elaborator::bindGeneric(Frame& frame, Associations associations, Location location) {
    const ast::Association& first = associations.front();
    const ast::Object& generic = *first.formal;
    const ast::Expr* actual = first.toFormal ? first.toFormal : first.actual;
    Lowering& statics = context_.evaluator().statics(location);
    Item& value = frame.objects[generic.index];
    SubtypePtr subtype;
    {
        const Environment::Visit visit(context_.environment, frame);
        subtype = subtypeOf(statics, *generic.type);
        if (value.kind != Item::Kind::None)
            value = convert(statics, value, subtype);
        else if (!actual && generic.initial)
            value = lowerAs(statics, *generic.initial, subtype);
    }
    if (first.part)
        value = context_.evaluator().evaluate(*generic.type, location,
                                              [&](Lowering& code) { return gatherParts(code, associations, subtype); });
    else if (actual)
        value = lowerAs(statics, *actual, subtype);
    if (value.kind == Item::Kind::None)
        context_.fail(location, messages::genericWithoutValue, context_.text(generic.name));
}

void Elaborator::bindPortBounds(Frame& frame, std::span<const ast::Association> associations, Location location) {
    Lowering& statics = context_.evaluator().statics(location);
    const ast::Object& port = *associations.front().formal;
    SubtypePtr declared;
    {
        const Environment::Visit visit(context_.environment, frame);
        declared = subtypeOf(statics, *port.type);
    }
    frame.objects[port.index].subtype = boundsFromActuals(statics, associations, declared);
}

const Template& Elaborator::templateOf(const Unit& unit, Frame& frame, Associations ports, Location location) {
    key_.clear();
    append(key_, unit.region.id);
    for (const std::uintptr_t word : unit.identity) append(key_, word);
    for (const Item& item :
         std::span(frame.objects).first(unit.interface.generics.size() + unit.interface.ports.size())) {
        // Equal constants have equal addresses.
        if (item.kind != Item::Kind::None) append(key_, item.at.bits);
        key_ += item.subtype ? '+' : '-';
        if (!item.subtype) continue;
        for (const Dimension& dimension : item.subtype->dimensions)
            for (const Value bound : {dimension.left, dimension.right, dimension.ascending}) append(key_, bound.bits);
    }
    const auto [entry, isNew] = templatesByKey_.try_emplace(key_);
    const Template*& made = entry->second;
    if (made) return *made;
    if (!isNew) context_.fail(location, messages::endlessInstantiation, context_.text(unit.name));
    if (depth_ > maxDepth) context_.fail(location, messages::deepHierarchy, context_.text(unit.name), maxDepth);
    if (context_.environment.visible(unit.region) && ++recursiveTemplates_ > maxRecursiveTemplates)
        context_.fail(location, messages::tooLarge, maxRecursiveTemplates,
                      "recursive instances with different generics");
    context_.checkDepth(location);
    const std::uint64_t usesBefore = context_.environment.instanceUses;
    const std::string key = key_;
    ++depth_;
    Template built = build(unit, frame, ports);
    --depth_;
    made = &templates_.emplace_back(std::move(built));
    if (context_.environment.instanceUses != usesBefore) templatesByKey_.erase(key);
    return templates_.back();
}

Template Elaborator::build(const Unit& unit, Frame& frame, Associations ports) {
    const auto draft = std::make_unique<Draft>(context_);
    declarePorts(*draft, unit, frame);
    for (const ast::Association& association : ports)
        noteActual(context_, association, frame.objects[association.formal->index]);
    const Environment::Visit visit(context_.environment, frame);
    unit.fill(*draft, frame);
    return draft->finish();
}

void Elaborator::declarePorts(Draft& draft, const Unit& unit, Frame& frame) {
    const Environment::Visit visit(context_.environment, frame);
    for (const ast::Object* port : unit.interface.ports) {
        Lowering& statics = context_.evaluator().statics(port->location);
        Item& item = frame.objects[port->index];
        // An input that has its bounds from its actual does not use its default, which may have others.
        const ast::Expr* initial = item.subtype && port->mode == ast::Mode::In ? nullptr : port->initial;
        SubtypePtr subtype = item.subtype ? item.subtype : declareSubtype(statics, frame, *port->type);
        if (subtype->isUnconstrained() && initial) subtype = lowerAs(statics, *initial, subtype).subtype;
        if (subtype->isUnconstrained())
            context_.fail(port->location, messages::portWithoutBounds, context_.text(port->name));
        item = signals_.declare(draft, *port, std::move(subtype), initial);
    }
}

} // namespace vsim::elaborate
