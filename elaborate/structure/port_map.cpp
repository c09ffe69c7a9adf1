#include "elaborate/structure/port_map.h"

#include "elaborate/lower/associations.h"
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"

#include <algorithm>

namespace vsim::elaborate {
namespace {

constexpr Wire open{~0U};

bool drives(const ast::Object& port) {
    return port.mode == ast::Mode::Out || port.mode == ast::Mode::Inout || port.mode == ast::Mode::Buffer;
}

bool reads(const ast::Object& port) {
    return port.mode != ast::Mode::Out && port.mode != ast::Mode::Buffer;
}

bool changesScalars(const ast::Expr* conversion) {
    return conversion && !keepsScalars(*conversion);
}

} // namespace

bool isConnectedToSignal(const ast::Association& association) {
    return association.actual && ast::isSignalName(*association.actual);
}

SubtypePtr boundsFromActuals(Lowering& statics, std::span<const ast::Association> associations,
                             const SubtypePtr& port) {
    const ast::Association& first = associations.front();
    if (first.part) return boundsFromParts(statics, associations, port);
    if (!first.actual) return nullptr;
    // IEEE 1076-1993, 3.2.1.1.
    const auto* outward = first.toActual ? first.toActual->tryAs<ast::Call>() : nullptr;
    const ast::Type* parameter = outward ? outward->callee->parameters.front()->type : nullptr;
    SubtypePtr actual;
    if (first.toFormal && !first.toFormal->type->isUnconstrained())
        actual = subtypeOf(statics, *first.toFormal->type);
    else if (parameter && !parameter->isUnconstrained())
        actual = subtypeOf(statics, *parameter);
    else if (first.toFormal && first.toFormal->is<ast::Call>())
        actual = lowerValue(statics, *first.toFormal).subtype;
    else if (outward)
        return nullptr;
    else
        actual = lowerName(statics, *first.actual).subtype;
    return constrain(statics, *port, std::vector<Extent>(actual->dimensions.begin(), actual->dimensions.end()));
}

void noteActual(Context& context, const ast::Association& association, Item port) {
    if (!association.actual || !reads(*association.formal) || changesScalars(association.toFormal)) return;
    const ast::Expr& actual = *association.actual;
    Lowering& statics = context.evaluator().statics(actual.location);
    if (association.part) port = lowerPart(statics, std::move(port), *association.part);
    const Run& pins = port.run;
    if (isConnectedToSignal(association)) {
        const ast::Expr* root = &actual;
        while (ast::prefixOf(*root)) root = ast::prefixOf(*root);
        if (!root->is<ast::ObjectRef>()) return;
        const Run run = lowerName(statics, actual).run;
        for (std::uint32_t i = 0; i < std::min(pins.count, run.count); ++i)
            pins.owner->setActual(pins.first + i, {run.owner, run.first + i});
    } else if (actual.staticness != ast::Staticness::None) {
        const std::optional<Item> value = context.evaluator().tryEvaluate(
            *actual.type, actual.location, [&](Lowering& code) { return lowerAs(code, actual, port.subtype); });
        if (!value) return;
        std::uint32_t pin = pins.first;
        for (const rt::Net& net : scalarsOf(context, *value)) pins.owner->setActual(pin++, {nullptr, net.initial});
    }
}

PortMap::PortMap(Context& context, SignalMaker& signals, ProcessPlacer& placer, Draft& parent, rt::ScopeId scope,
                 const Template& child, Location location)
    : context_(context), signals_(signals), placer_(placer), parent_(parent), scope_(scope), child_(child),
      location_(location), wires_(child.pins.size() - child.imports.size(), open) {}

void PortMap::associate(const ast::Association& association, std::size_t port) {
    if (!association.actual) return;
    Lowering& statics = context_.evaluator().statics(association.actual->location);
    const auto& [subtype, firstPin] = child_.ports[port];
    const std::uint32_t scalars = subtype->size.scalars.number();
    Item part = Item::signal(subtype, {nullptr, firstPin, scalars});
    if (association.part) part = lowerPart(statics, std::move(part), *association.part);
    const std::uint32_t firstDriven = part.run.first + (association.formal->mode == ast::Mode::Inout ? scalars : 0);
    const Formal formal{association, std::move(part.subtype), part.run.first, firstDriven, part.run.count};

    if (!isConnectedToSignal(association)) return feedValue(formal);
    const Item actual = lowerName(statics, *association.actual);
    if (reads(*association.formal)) feed(formal, actual);
    if (drives(*association.formal)) drain(formal, actual);
}

std::span<const Wire> PortMap::finish(ast::List<ast::Object> ports) {
    for (std::size_t port = 0; port < ports.size(); ++port) {
        const auto& [subtype, firstPin] = child_.ports[port];
        const std::uint32_t scalars = subtype->size.scalars.number();
        // Analysis refuses this where it knows the bounds.
        if (const auto left = std::ranges::count(std::span(wires_).subspan(firstPin, scalars), open);
            left != 0 && left != scalars)
            context_.diagnostics.report(location_, messages::partlyAssociated, context_.text(ports[port]->name));
        for (std::uint32_t pin = firstPin; pin < firstPin + scalars; ++pin) {
            if (wires_[pin] != open) continue;
            const std::uint32_t driven = pin + (ports[port]->mode == ast::Mode::Inout ? scalars : 0);
            const rt::Net& net = child_.pins[driven].net;
            wires_[pin] = wires_[driven] = drives(*ports[port]) ? parent_.addWire(net) : parent_.constant(net);
        }
    }
    return wires_;
}

void PortMap::checkLengths(const Formal& formal, const Subtype& actual) {
    const auto check = [&](Value expected, Value found) {
        if (expected == found) return;
        context_.fail(formal.association.actual->location, messages::portLength,
                      context_.text(formal.association.formal->name), expected.bits, found.bits);
    };
    for (std::size_t i = 0; i < actual.dimensions.size(); ++i)
        check(formal.subtype->dimensions[i].length, actual.dimensions[i].length);
    check(formal.subtype->size.scalars, actual.size.scalars);
}

void PortMap::feed(const Formal& formal, const Item& actual) {
    const std::span<Wire> pins = std::span(wires_).subspan(formal.firstRead, formal.count);
    if (!changesScalars(formal.association.toFormal)) {
        checkLengths(formal, *actual.subtype);
        for (std::uint32_t i = 0; i < formal.count; ++i)
            pins[i] = parent_.read(actual.run, i, child_.pins[formal.firstRead + i].isRead);
        if (formal.count == 1)
            signals_.checkRange(parent_, pins[0], actual.subtype, formal.subtype, formal.association.actual->location);
        return;
    }
    std::vector<Wire> inputs(actual.run.count);
    for (std::uint32_t i = 0; i < actual.run.count; ++i) inputs[i] = parent_.read(actual.run, i);
    for (std::uint32_t i = 0; i < formal.count; ++i) pins[i] = parent_.addWire(child_.pins[formal.firstRead + i].net);
    signals_.convert(parent_, *formal.association.toFormal, actual.subtype, inputs, formal.subtype, pins);
}

void PortMap::feedValue(const Formal& formal) {
    const ast::Association& association = formal.association;
    const ast::Expr& value = association.toFormal ? *association.toFormal : *association.actual;
    if (value.staticness != ast::Staticness::None) {
        const Item constant = lowerAs(context_.evaluator().statics(value.location), value, formal.subtype);
        std::uint32_t pin = formal.firstRead;
        for (const rt::Net& net : scalarsOf(context_, constant)) wires_[pin++] = parent_.constant(net);
        return;
    }
    // IEEE 1076-2008, 6.5.6.3: such an expression is assigned to a signal of its own, and so takes a delta.
    const Item signal = Item::signal(formal.subtype, parent_.addSignal({}, value.location, formal.subtype));
    signals_.describe(signal.run, *formal.subtype);
    placer_.place(parent_, scope_, lowerEquation(context_, signal, value), value.location);
    for (std::uint32_t i = 0; i < formal.count; ++i) wires_[formal.firstRead + i] = parent_.read(signal.run, i);
}

void PortMap::drain(const Formal& formal, const Item& actual) {
    const std::span<Wire> pins = std::span(wires_).subspan(formal.firstDriven, formal.count);
    if (!changesScalars(formal.association.toActual)) {
        checkLengths(formal, *actual.subtype);
        for (std::uint32_t i = 0; i < formal.count; ++i) {
            const Template::Pin& pin = child_.pins[formal.firstDriven + i];
            pins[i] = parent_.drive(actual.run, i,
                                    {pin.net.initial, location_, pin.isDriven, pin.isRead, false, child_.isUnbound});
        }
        if (formal.count == 1)
            signals_.checkRange(parent_, pins[0], formal.subtype, actual.subtype, formal.association.actual->location);
        return;
    }
    std::vector<Wire> outputs(actual.run.count);
    for (std::uint32_t i = 0; i < actual.run.count; ++i)
        outputs[i] = parent_.drive(actual.run, i, {.location = location_, .yields = child_.isUnbound});
    for (std::uint32_t i = 0; i < formal.count; ++i) pins[i] = parent_.addWire(child_.pins[formal.firstDriven + i].net);
    signals_.convert(parent_, *formal.association.toActual, formal.subtype, pins, actual.subtype, outputs);
}

} // namespace vsim::elaborate
