#include "elaborate/structure/draft.h"

#include "frontend/capacity.h"

#include <numeric>

namespace vsim::elaborate {
namespace {

constexpr std::int64_t maxWires = frontend::capacity(1 << 27);
constexpr Wire noWire{~0U};

} // namespace

Run Draft::addPort(const ast::Object& port, const SubtypePtr& subtype) {
    const Run run = addSignal(port.name, port.location, subtype);
    signals_.back().mode = port.mode;
    if (port.mode == ast::Mode::Inout) addScalars(subtype->size.scalars, port.location);
    contents_.ports.push_back({subtype, run.first});
    portPins_ = scalars_.size();
    return run;
}

Run Draft::addSignal(frontend::Name name, Location location, const SubtypePtr& subtype) {
    const std::uint32_t first = addScalars(subtype->size.scalars, location);
    signals_.push_back({.name = name, .location = location, .subtype = subtype, .first = first});
    return {this, first, subtype->size.scalars.number()};
}

std::uint32_t Draft::addScalars(Value count, Location location) {
    if (count.bits > maxWires - std::ssize(scalars_))
        context_.fail(location, messages::tooLarge, maxWires, "scalar signals and drivers in one architecture");
    const auto first = static_cast<std::uint32_t>(scalars_.size());
    // A RAM gets room for its drivers too, so that it need not be moved.
    if (first + count.number() > scalars_.capacity()) scalars_.reserve(3 * std::size_t{first + count.number()});
    scalars_.resize(first + count.number());
    return first;
}

void Draft::setActual(std::uint32_t pin, const Actual& actual) {
    actuals_.resize(portPins_);
    actuals_[pin] = actual;
}

std::int64_t Draft::defaultValue(std::uint32_t scalar) const {
    if (scalar < portPins_) ++context_.environment.instanceUses;
    if (scalar >= actuals_.size() || !actuals_[scalar]) return scalars_[scalar].initial;
    const auto [owner, scalarOrValue] = *actuals_[scalar];
    return owner ? owner->defaultValue(static_cast<std::uint32_t>(scalarOrValue)) : scalarOrValue;
}

Wire Draft::read(const Run& run, std::uint32_t offset, bool isUsed) {
    Wire wire{run.first + offset};
    if (run.owner != this) {
        const auto [known, isNew] = importedReads_.try_emplace({run.owner, run.first + offset});
        if (isNew) known->second = import({run.owner, run.first + offset});
        wire = known->second;
    }
    if (isUsed) scalars_[indexOf(wire)].isRead = true;
    return wire;
}

Wire Draft::drive(const Run& run, std::uint32_t offset, const Source& source) {
    const std::uint32_t target = run.first + offset;
    const bool wide = source.wide || run.owner->scalars_[target].wide;
    const Wire wire = run.owner == this ? Wire{addScalars(ir::integer(1), source.location)}
                                        : import({run.owner, target, true, source.location});
    scalars_[indexOf(wire)] = {
        .initial = source.initial, .wide = wide, .isRead = source.isRead, .isDriven = source.isDriven};
    if (run.owner == this) sources_.push_back({target, wire, source.location, source.yields});
    return wire;
}

void Draft::expectSources(std::size_t count) {
    if (count > sources_.capacity()) sources_.reserve(2 * (sources_.size() + count));
}

Wire Draft::addWire(const rt::Net& net) {
    const std::uint32_t index = addScalars(ir::integer(1), {});
    scalars_[index] = {.initial = net.initial, .wide = net.wide};
    return Wire{index};
}

Wire Draft::constant(const rt::Net& net) {
    const auto [known, isNew] = constants_.try_emplace({net.initial, net.wide});
    if (isNew) known->second = addWire(net);
    return known->second;
}

Wire Draft::import(const Template::Import& import) {
    contents_.imports.push_back(import);
    return importWires_.emplace_back(addWire({}));
}

void Draft::addChild(const Template& child, frontend::Name label, rt::ScopeId scope, std::span<const Wire> portWires,
                     Location location) {
    std::vector<Wire>& connections = contents_.connections;
    contents_.children.push_back({&child, label, scope, static_cast<std::uint32_t>(connections.size()),
                                  static_cast<std::uint32_t>(contents_.processes.size())});
    connections.insert(connections.end(), portWires.begin(), portWires.end());
    for (std::size_t i = 0; i < child.imports.size(); ++i) {
        const Template::Import& import = child.imports[i];
        const Template::Pin& pin = child.pins[portWires.size() + i];
        const Run run{import.owner, import.scalar, 1};
        connections.push_back(
            import.drives ? drive(run, 0, {pin.net.initial, import.location, pin.isDriven, pin.isRead, pin.net.wide})
                          : read(run, 0, pin.isRead));
    }
    const Census& census = contents_.census += child.census;
    if (std::max({census.nets, census.gates, census.processes, census.instances, census.gateInputs / 4,
                  census.namedNets / 4}) > Census::limit)
        context_.fail(location, messages::tooLarge, Census::limit, "nets, gates or instances");
}

Template Draft::finish() {
    dropYieldingSources();
    sortSources();
    standsFor_.resize(scalars_.size());
    for (std::uint32_t wire = 0; wire < standsFor_.size(); ++wire) standsFor_[wire] = Wire{wire};
    hidden_.resize(scalars_.size());
    for (const Signal& signal : signals_) {
        connectSources(signal);
        if (signal.mode == ast::Mode::None) warnIfUndriven(signal);
    }
    numberWires();
    renumberContents();
    contents_.census += {contents_.nets.size(),
                         contents_.gates.size(),
                         contents_.gateInputs.size(),
                         contents_.processes.size(),
                         std::max<std::size_t>(contents_.scopes.size(), contents_.children.empty() ? 1 : 0),
                         contents_.namedNets.size()};
    return std::move(contents_);
}

void Draft::dropYieldingSources() {
    std::vector<bool> hasSource(scalars_.size());
    for (const SourceWire& source : sources_)
        if (!source.yields) hasSource[source.scalar] = true;
    std::erase_if(sources_, [&](const SourceWire& source) {
        if (!source.yields) return false;
        if (hasSource[source.scalar]) return true;
        hasSource[source.scalar] = true;
        return false;
    });
}

void Draft::sortSources() {
    firstSource_.assign(scalars_.size() + 2, 0);
    for (const SourceWire& source : sources_) ++firstSource_[source.scalar + 2];
    std::partial_sum(firstSource_.begin(), firstSource_.end(), firstSource_.begin());
    std::vector<SourceWire> sorted(sources_.size());
    for (const SourceWire& source : sources_) sorted[firstSource_[source.scalar + 1]++] = source;
    sources_ = std::move(sorted);
}

std::span<const Draft::SourceWire> Draft::sourcesOf(std::uint32_t scalar) const {
    return std::span(sources_).subspan(firstSource_[scalar], firstSource_[scalar + 1] - firstSource_[scalar]);
}

void Draft::connectSources(const Signal& signal) {
    const std::uint32_t count = signal.subtype->size.scalars.number();
    if (signal.mode == ast::Mode::Inout) {
        for (std::uint32_t read = signal.first; read < signal.first + count; ++read) {
            scalars_[read + count] = scalars_[read];
            scalars_[read + count].isRead = false;
        }
    }
    for (std::uint32_t offset = 0; offset < count;) {
        const Resolver* resolver = scalars_[signal.first + offset].resolver;
        if (!connectGroup(signal, offset, resolver)) return;
        offset += resolver ? resolver->scalars : 1;
    }
}

// Connects the scalars that are resolved together, or one that is not resolved.
bool Draft::connectGroup(const Signal& signal, std::uint32_t offset, const Resolver* resolver) {
    const std::uint32_t first = signal.first + offset;
    const std::uint32_t output = first + (signal.mode == ast::Mode::Inout ? signal.subtype->size.scalars.number() : 0);
    const std::uint32_t width = resolver ? resolver->scalars : 1;
    const auto sources = sourcesOf(first);
    for (std::uint32_t part = 0; part < width; ++part) {
        if (sourcesOf(first + part).size() != sources.size()) {
            context_.diagnostics.report(signal.location, messages::partlyDriven, context_.text(signal.name));
            return false;
        }
        for (const SourceWire& source : sourcesOf(first + part))
            scalars_[output + part].isDriven |= scalars_[indexOf(source.wire)].isDriven;
    }
    if (sources.empty()) return true;

    const ast::SignalKind kind = scalars_[first].kind;
    if (sources.size() == 1 && (!resolver || (resolver->keepsLoneSource && kind == ast::SignalKind::Plain))) {
        standsFor_[indexOf(sources.front().wire)] = Wire{output};
        scalars_[output].initial = scalars_[indexOf(sources.front().wire)].initial;
        return true;
    }
    if (!resolver) {
        context_.diagnostics.report(signal.location, messages::severalSources, nameOf(signal, offset))
            .note(sources[0].location, messages::sourceHere)
            .note(sources[1].location, messages::anotherSourceHere);
        return false;
    }
    rt::Junction junction{.table = resolver->table, .function = resolver->function};
    if (kind != ast::SignalKind::Plain)
        junction.kind = kind == ast::SignalKind::Bus ? rt::Junction::Kind::Bus : rt::Junction::Kind::Register;
    for (std::size_t source = 0; source < sources.size(); ++source) {
        for (std::uint32_t part = 0; part < width; ++part) {
            const std::uint32_t wire = indexOf(junction.sources.emplace_back(sourcesOf(first + part)[source].wire));
            hidden_[wire] = !scalars_[wire].isRead;
        }
    }
    for (; junction.part < width; ++junction.part) {
        junction.output = Wire{output + junction.part};
        contents_.junctions.push_back(junction);
    }
    return true;
}

void Draft::warnIfUndriven(const Signal& signal) {
    for (std::uint32_t offset = 0; offset < signal.subtype->size.scalars.number(); ++offset) {
        const Scalar& scalar = scalars_[signal.first + offset];
        if (scalar.isRead && !scalar.isDriven) {
            context_.diagnostics.report(signal.location, messages::noSource, nameOf(signal, offset));
            return;
        }
    }
}

std::string Draft::nameOf(const Signal& signal, std::uint32_t offset) const {
    std::string name(context_.text(signal.name));
    for (const Subtype* subtype = signal.subtype.get(); subtype->isComposite();) {
        if (subtype->element) {
            std::int64_t stride = subtype->size.scalars.bits;
            for (const Dimension& dimension : subtype->dimensions) {
                stride /= dimension.length.bits;
                const std::int64_t position = dimension.ascending.is(1) ? offset / stride : -(offset / stride);
                name += &dimension == subtype->dimensions.data() ? "(" : ", ";
                name += std::to_string(dimension.left.bits + position);
                offset %= stride;
            }
            name += ')';
            subtype = subtype->element.get();
        } else {
            std::size_t field = subtype->fields.size() - 1;
            while (subtype->fields[field].offset.scalars.bits > offset) --field;
            name += fmt::format(".{}", context_.text(subtype->type->fields[field]->name));
            offset -= subtype->fields[field].offset.scalars.number();
            subtype = subtype->fields[field].subtype.get();
        }
    }
    return name;
}

void Draft::numberWires() {
    final_.assign(scalars_.size(), noWire);
    const auto addPin = [&](std::uint32_t wire) {
        const Scalar& scalar = scalars_[wire];
        final_[wire] = static_cast<Wire>(contents_.pins.size());
        contents_.pins.push_back({{scalar.initial, scalar.wide}, scalar.isRead, scalar.isDriven});
    };
    for (std::uint32_t wire = 0; wire < portPins_; ++wire) addPin(wire);
    for (const Wire wire : importWires_) addPin(indexOf(wire));
    contents_.nets.reserve(scalars_.size() - contents_.pins.size());
    for (std::uint32_t wire = portPins_; wire < scalars_.size(); ++wire) {
        if (final_[wire] != noWire) continue;
        // A source comes after its signal, which therefore has its number already.
        if (standsFor_[wire] != Wire{wire}) {
            final_[wire] = final_[indexOf(standsFor_[wire])];
        } else {
            final_[wire] = static_cast<Wire>(contents_.pins.size() + contents_.nets.size());
            contents_.nets.push_back({scalars_[wire].initial, scalars_[wire].wide, hidden_[wire]});
        }
    }
}

void Draft::renumberContents() {
    const auto renumber = [&](std::vector<Wire>& wires) {
        for (Wire& wire : wires) wire = finalWire(wire);
    };
    renumber(contents_.gateInputs);
    renumber(contents_.connections);
    renumber(contents_.namedNets);
    for (rt::Gate& gate : contents_.gates) gate.output = finalWire(gate.output);
    for (rt::Echo& echo : contents_.echoes) echo = {finalWire(echo.of), finalWire(echo.copy)};
    for (rt::Junction& junction : contents_.junctions) {
        junction.output = finalWire(junction.output);
        renumber(junction.sources);
    }
    for (rt::Process& process : contents_.processes) {
        renumber(process.slots);
        renumber(process.drivers);
    }
}

} // namespace vsim::elaborate
