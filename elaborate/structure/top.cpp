// The root of the hierarchy, where the ports of the top meet the vectors.
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/values.h"
#include "elaborate/structure/elaborator.h"
#include "elaborate/structure/stamp.h"
#include "vhdl-rt/design/logic.h"

namespace vsim::elaborate {

Elaborator::Elaborator(frontend::Compilation& compilation, frontend::NameTable& names,
                       frontend::Diagnostics& diagnostics, rt::Design& design, PlacingOptions options)
    : context_(compilation, names, diagnostics, design, *this), builder_(design), naming_(context_),
      signals_(context_, builder_), placer_(context_, builder_, std::move(options)), root_(context_) {}

void Elaborator::elaborateTop(const ast::Binding& top, std::vector<Item> generics) {
    const ast::Entity& entity = *top.entity;
    const Unit unit = entityUnit(top, nullptr, entity.location);
    Frame frame = context_.environment.makeFrame(unit.region);
    for (const ast::Object* generic : entity.interface.generics) {
        Item& value = frame.objects[generic->index] = std::move(generics[generic->index]);
        if (value.kind == Item::Kind::None && !generic->initial)
            context_.fail(generic->location, messages::topGenericWithoutValue, context_.text(generic->name));
        bindGeneric(frame, std::array{ast::Association{generic}}, generic->location);
    }
    const Template& child = templateOf(unit, frame, {}, entity.location);

    std::vector<rt::Port>& ports = context_.design.ports;
    std::vector<Wire> wires;
    for (const ast::Object* port : entity.interface.ports)
        ports.push_back(connectTopPort(*port, child, ports.size(), wires));
    root_.addChild(child, entity.name, {}, wires, entity.location);
    namePackageSignals();
    const Template root = root_.finish();
    if (context_.diagnostics.hasErrors()) throw Abandoned{};
    for (rt::Port& port : ports)
        for (std::vector<Wire>* list : {&port.driven, &port.sampled})
            for (Wire& wire : *list) wire = root_.finalWire(wire);
    stamp(context_, root);
    reportAtStart();
}

void Elaborator::namePackageSignals() {
    for (const auto& [package, frame] : packages_) {
        if (std::ranges::none_of(frame->objects, &Item::isSignal)) continue;
        naming_.addScope(root_, {}, fmt::format("{}.{}", context_.text(package->library), context_.text(package->name)),
                         package->name, std::array{frame});
    }
}

// A process before all others makes the reports of elaboration, so that they are shown and judged like the rest.
void Elaborator::reportAtStart() {
    const std::span<const Evaluator::HeldReport> reports = context_.evaluator().heldReports();
    if (reports.empty()) return;
    Footprint footprint;
    Lowering code(context_, footprint, Lowering::Purpose::Code, reports.front().location);
    for (const auto& [severity, assertion, message, location] : reports) {
        code.locate(location);
        const Item text = stringConstant(code, message);
        code.report(ir::integer(static_cast<int>(severity)), text.at, text.subtype->size.bytes, assertion);
    }
    code.wait({});
    rt::Design& design = context_.design;
    design.processes.insert(design.processes.begin(), rt::Process{.code = design.program.add(code.finish()),
                                                                  .place = context_.placeOf(reports.front().location)});
}

rt::Port Elaborator::connectTopPort(const ast::Object& port, const Template& top, std::size_t index,
                                    std::vector<Wire>& wires) {
    const auto& [subtype, firstPin] = top.ports[index];
    rt::Port result{.name = std::string(context_.text(port.name)),
                    .type = naming_.typeOf(*subtype),
                    .mode = modeOf(port.mode),
                    .place = context_.placeOf(port.location)};
    const Run run = root_.addSignal(port.name, port.location, subtype);
    std::vector<bool> floats;
    forEachScalar(*subtype, [&](const Subtype& scalar) {
        floats.push_back(scalar.type->resolution && scalar.type->resolution == context_.standard.resolved);
    });
    for (std::uint32_t i = 0; i < run.count; ++i) {
        const rt::Net& net = top.pins[firstPin + i].net;
        root_.scalar(run.first +
                     i) = {.initial = net.initial, .wide = net.wide, .isDriven = result.mode != rt::Mode::Out};
        (result.mode == rt::Mode::In ? result.driven : result.sampled).push_back(root_.read(run, i));
        if (result.mode != rt::Mode::Out) wires.push_back(root_.read(run, i));
    }
    if (result.mode == rt::Mode::In) return result;

    for (std::uint32_t i = 0; i < run.count; ++i) {
        const Template::Pin& pin = top.pins[wires.size()];
        wires.push_back(root_.drive(run, i, {pin.net.initial, port.location, pin.isDriven, pin.isRead}));
    }
    // The vectors can share a port with the design only if they can let go of it.
    if (result.mode == rt::Mode::InOut && std::ranges::find(floats, false) == floats.end()) {
        for (std::uint32_t i = 0; i < run.count; ++i) {
            root_.scalar(run.first + i).resolver = &signals_.stdLogicResolver();
            result.driven.push_back(root_.drive(run, i, {rt::logic::z, port.location}));
        }
    }
    return result;
}

} // namespace vsim::elaborate
