#include "elaborate/structure/process_placer.h"

#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/ir/signal_use.h"

namespace vsim::elaborate {
namespace {

// A process with more is a RAM, and not worth the time and the memory of finding that out.
constexpr std::size_t mostNetsOfGates = 1 << 20;

template <class Visit>
void forEachEntry(const RunTable& table, const Visit& visit) {
    for (const Run& run : table.runs())
        for (std::uint32_t offset = 0; offset < run.count; ++offset) visit(run, offset);
}

bool isGuarded(const Draft::Scalar& scalar) {
    return scalar.kind != ast::SignalKind::Plain;
}

} // namespace

void ProcessPlacer::place(Draft& draft, rt::ScopeId scope, LoweredProcess process, Location location, bool postponed) {
    ir::Program& program = context_.design.program;
    const Footprint& footprint = process.footprint;
    const rt::Place place = process.function.place;
    if (process.declared) program.define(*process.declared, process.function);

    gatherFacts(footprint);
    Gates gates;
    if (slotLevels_.size() + driven_.size() <= mostNetsOfGates && std::ranges::none_of(driven_, isGuarded) &&
        !options_.keptAsCode.contains(keyOf(place)) && !postponed && !footprint.sharesVariables)
        gates = recognise(process.function);
    if (options_.init && initialiseFlipFlops(process, gates, location) && gates) gates = recognise(process.function);
    if (gates && options_.onlyFasterGates && areSlower(*gates, process.function)) gates.reset();

    slots_.clear();
    drivers_.clear();
    slots_.reserve(slotLevels_.size());
    drivers_.reserve(driven_.size());
    draft.expectSources(driven_.size());
    forEachEntry(footprint.slots, [&](const Run& run, std::uint32_t i) { slots_.push_back(draft.read(run, i)); });
    forEachEntry(footprint.drivers, [&](const Run& run, std::uint32_t i) {
        const Draft::Scalar& scalar = driven_[drivers_.size()];
        drivers_.push_back(
            draft.drive(run, i, {.initial = scalar.initial, .location = location, .wide = isGuarded(scalar)}));
    });

    Template& contents = draft.contents();
    if (!gates) {
        contents.processes.push_back(
            {.code = process.declared ? *process.declared : program.add(std::move(process.function)),
             .slots = std::exchange(slots_, {}),
             .drivers = std::exchange(drivers_, {}),
             .scope = scope,
             .place = place,
             .postponed = postponed,
             .shares = footprint.sharesVariables});
        return;
    }
    for (const RecognisedGate& gate : *gates) {
        const auto firstInput = static_cast<std::uint32_t>(contents.gateInputs.size());
        contents.gates.push_back({gate.cell, gate.timing, drivers_[gate.driver], firstInput, place});
        for (const std::uint32_t slot : gate.inputs) contents.gateInputs.push_back(slots_[slot]);
    }
}

void ProcessPlacer::gatherFacts(const Footprint& footprint) {
    slotLevels_.clear();
    driven_.clear();
    driven_.reserve(footprint.drivers.size());
    forEachEntry(footprint.slots, [&](const Run& run, std::uint32_t i) {
        slotLevels_.push_back(run.owner->scalar(run.first + i).levels);
    });
    forEachEntry(footprint.drivers,
                 [&](const Run& run, std::uint32_t i) { driven_.push_back(run.owner->scalar(run.first + i)); });
}

ProcessPlacer::Gates ProcessPlacer::recognise(const ir::Function& code) {
    driverFacts_.clear();
    for (const Draft::Scalar& scalar : driven_)
        driverFacts_.push_back({scalar.levels, static_cast<rt::Level>(scalar.initial)});
    return recogniser_.recognise({.code = &code, .slots = slotLevels_, .drivers = driverFacts_});
}

// Gates that are more than one lookup run one at a time, and a clock wakes all those of a register, where code deals
// with the whole vector at once. So this compares what the two do for an event on an average input, in table lookups.
bool ProcessPlacer::areSlower(const std::vector<RecognisedGate>& gates, const ir::Function& code) const {
    constexpr std::size_t costOfSlowGate = 6;
    constexpr std::size_t costOfResuming = 30;
    if (gates.size() < 3) return false;
    std::size_t cost = 0;
    std::vector<bool> wakes(slotLevels_.size());
    for (const RecognisedGate& gate : gates) {
        const rt::Cell& cell = context_.design.cells[indexOf(gate.cell)];
        for (std::uint32_t input = 0; input < cell.inputCount; ++input) {
            if (!cell.isSensitive(input)) continue;
            wakes[gate.inputs[input]] = true;
            if (cell.isOneLookup()) continue;
            cost += costOfSlowGate + cell.inputCount / 2 + cell.nodes.size();
        }
    }
    return cost > (costOfResuming + code.code.size() / 2) * std::ranges::count(wakes, true);
}

std::vector<bool> ProcessPlacer::flipFlopsOf(const LoweredProcess& process, const Gates& gates) const {
    if (!gates) {
        std::vector<bool> indexed(driven_.size());
        for (const auto& [first, count] : process.footprint.indexedDrivers)
            std::fill_n(indexed.begin() + first, count, true);
        return ir::clockedDrivers(context_.design.program, process.function, indexed);
    }
    std::vector<bool> stores(driven_.size());
    for (const RecognisedGate& gate : *gates) {
        const rt::Cell& cell = context_.design.cells[indexOf(gate.cell)];
        stores[gate.driver] = cell.kind == rt::Cell::Kind::FlipFlop || !cell.clocks.empty();
    }
    return stores;
}

bool ProcessPlacer::initialiseFlipFlops(const LoweredProcess& process, const Gates& gates, Location location) {
    const std::vector<bool> stores = flipFlopsOf(process, gates);
    bool changed = false;
    bool missed = false;
    for (std::size_t driver = 0; driver < stores.size(); ++driver) {
        if (!stores[driver]) continue;
        Draft::Scalar& scalar = driven_[driver];
        missed = missed || process.hasBareVariable;
        if (scalar.isDriven) continue;
        if (scalar.isLogic || scalar.levels == 2) {
            scalar.initial = scalar.isLogic ? *options_.init : *options_.init == rt::logic::one;
            changed = true;
        } else {
            missed = true;
        }
    }
    if (missed && *options_.init != rt::logic::x && !std::exchange(toldOfInit_, true))
        context_.diagnostics.report(location, messages::beyondInit);
    return changed;
}

} // namespace vsim::elaborate
