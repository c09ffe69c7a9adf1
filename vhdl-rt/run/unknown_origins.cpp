#include "vhdl-rt/run/unknown_origins.h"

#include "vhdl-rt/design/connectivity.h"
#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/design/names.h"
#include "vhdl-rt/design/process_uses.h"
#include "vhdl-rt/run/time.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::rt {
namespace {

constexpr std::size_t mostNamesShown = 5;

// Those from Conflict on are only guesses, and are told where nothing before them explains the outputs.
enum class Cause : std::uint8_t { GivenInput, IdleInput, Unbound, Undriven, FlipFlop, Conflict, Latch, Code, Count };

struct Wording {
    std::string_view what;
    std::string_view advice;
};

constexpr std::array<Wording, static_cast<std::size_t>(Cause::Count)> wordings{{
    {"inputs that the vectors give neither 0 nor 1", ""},
    {"inputs that the header leaves out", "; give them columns"},
    {"outputs of unbound components", "; add the source that has the entity"},
    {"undriven nets", "; connect them, or give them a value"},
    {"flip-flops without a start value", "; --init 0 or --init 1 gives them one, or else apply a reset first"},
    {"nets with several drivers", "; these may conflict, or all let go"},
    {"latches that start unknown", "; open them first, or declare a start value"},
    {"signals that processes drive",
     "; these may assign X, nothing, or a variable without a start value, which --init does "
     "not reach"},
}};

// The first few names of so many.
std::string listOf(std::span<const std::string> names, std::size_t count) {
    const auto shown = names.first(std::min(names.size(), mostNamesShown));
    return fmt::format("{}{}", fmt::join(shown, ", "),
                       count > shown.size() ? fmt::format(" and {} more", count - shown.size()) : "");
}

// Walks back from some nets over all that can carry an unknown value.
class OriginSearch {
public:
    OriginSearch(const Design& design, const Harness& harness)
        : design_(design), sources_(sourcesOf(design)), uses_(design), roles_(design.nets.size()),
          seen_(design.nets.size()), seenProcess_(design.processes.size()) {
        markNamedNets();
        for (const Hierarchy::Unbound& output : design.hierarchy.unbound) role(output.net) = Role::Unbound;
        for (const Port& port : design.ports)
            for (const NetId net : port.driven) role(net) = port.mode == Mode::In ? Role::IdleInput : Role::Known;
        for (const Clock& clock : harness.clocks) role(clock.net) = Role::Known;
        for (const Column& column : harness.inputs.all) role(column.net) = Role::Known;
    }

    void markGivenUnknown(NetId input) { role(input) = Role::GivenInput; }

    void searchFrom(NetId output) {
        for (reach(output); !pending_.empty();) {
            const NetId net = pending_.back();
            pending_.pop_back();
            visit(net);
        }
    }

    [[nodiscard]] std::vector<NetId> found(Cause cause) const {
        std::vector<NetId> nets = found_[static_cast<std::size_t>(cause)];
        std::ranges::sort(nets);
        return nets;
    }

private:
    enum class Role : std::uint8_t { Nameless, Named, Known, GivenInput, IdleInput, Unbound };

    Role& role(NetId net) { return roles_[indexOf(net)]; }

    void markNamedNets() {
        const Hierarchy& hierarchy = design_.hierarchy;
        for (const Scope& scope : hierarchy.scopes) {
            for (const Signal& signal : hierarchy.layouts[indexOf(scope.layout)].signals) {
                for (std::uint32_t offset = 0; offset < design_.type(signal.type).scalars; ++offset) {
                    const bool logic = isStdLogic(design_.type(scalarTypeAt(design_, signal.type, offset)));
                    role(hierarchy.nets[scope.firstNet + signal.offset + offset]) = logic ? Role::Named : Role::Known;
                }
            }
        }
    }

    void reach(NetId net) {
        if (seen_[indexOf(net)] || role(net) == Role::Known) return;
        seen_[indexOf(net)] = true;
        pending_.push_back(net);
    }

    void add(Cause cause, NetId net) { found_[static_cast<std::size_t>(cause)].push_back(net); }

    [[nodiscard]] bool startsUnknown(NetId net) const {
        const std::int64_t initial = design_.nets[indexOf(net)].initial;
        return initial < 0 || initial >= levelCount || logic::toX01(static_cast<Level>(initial)) == logic::x;
    }

    void visit(NetId net) {
        const Source source = sources_[indexOf(net)];
        if (source.kind == Source::Kind::None) return visitEnd(net);
        if (source.kind == Source::Kind::Junction) {
            const Junction& junction = design_.junctions[source.index];
            if (junction.sources.size() > 1) add(Cause::Conflict, net);
            for (const NetId driver : junction.sources) reach(driver);
        } else if (source.index < design_.gates.size()) {
            visitGate(design_.gates[source.index]);
        } else {
            visitProcess(source.index - design_.gates.size(), net);
        }
    }

    void visitEnd(NetId net) {
        if (role(net) == Role::GivenInput) return add(Cause::GivenInput, net);
        if (!startsUnknown(net)) return;
        if (role(net) == Role::IdleInput) add(Cause::IdleInput, net);
        if (role(net) == Role::Unbound) add(Cause::Unbound, net);
        // A nameless net is a constant that the design wrote, unless it is a driver that stays at U.
        if (role(net) == Role::Named || (role(net) == Role::Nameless && design_.nets[indexOf(net)].hidden &&
                                         design_.nets[indexOf(net)].initial == logic::u))
            add(Cause::Undriven, net);
    }

    void visitGate(const Gate& gate) {
        const Cell& cell = design_.cellOf(gate);
        const auto holds = [](const Machine::Move& move) { return move.delay == Machine::noAssignment; };
        if (startsUnknown(gate.output)) {
            if (cell.kind == Cell::Kind::FlipFlop || !cell.clocks.empty())
                add(Cause::FlipFlop, gate.output);
            else if (std::ranges::any_of(cell.machine.moves, holds))
                add(Cause::Latch, gate.output);
        }
        for (const NetId input : design_.inputsOf(gate)) reach(input);
    }

    void visitProcess(std::size_t index, NetId driver) {
        const Process& process = design_.processes[index];
        if (!seenProcess_[index]) {
            seenProcess_[index] = std::ranges::any_of(uses_.of(process), &ir::SignalUse::clock);
            for (const NetId input : process.slots) reach(input);
        }
        add(*seenProcess_[index] && startsUnknown(driver) ? Cause::FlipFlop : Cause::Code, driver);
    }

    const Design& design_;
    std::vector<Source> sources_;
    ProcessUses uses_;
    std::vector<Role> roles_;
    std::vector<bool> seen_;
    // Whether it is clocked, once it has been seen.
    std::vector<std::optional<bool>> seenProcess_;
    std::vector<NetId> pending_;
    std::array<std::vector<NetId>, wordings.size()> found_;
};

void tell(const Design& design, Cause cause, std::span<const NetId> nets, Console& console) {
    const auto shown = nets.first(std::min(nets.size(), mostNamesShown));
    const std::vector<NetName> names = namesOf(design, shown);
    std::vector<std::string> paths;
    for (std::size_t index = 0; index < shown.size(); ++index) {
        const auto& unbound = design.hierarchy.unbound;
        const auto instance = std::ranges::find(unbound, shown[index], &Hierarchy::Unbound::net);
        paths.push_back(names[index].path + (cause == Cause::Unbound ? " (of " + instance->instance + ")" : ""));
    }
    const Wording& wording = wordings[static_cast<std::size_t>(cause)];
    // The place alone, without the line.
    Where where = Where::of(design, names.front().place);
    where.column = 0;
    console.note(where,
                 fmt::format("they depend on {}: {}{}", wording.what, listOf(paths, nets.size()), wording.advice));
}

} // namespace

void explainUnknowns(const Design& design, const Harness& harness, const UnknownWatch& inputs,
                     const UnknownWatch& outputs, std::uint64_t rows, Console& console) {
    OriginSearch search(design, harness);
    for (std::size_t column = 0; column < harness.inputs.all.size(); ++column)
        if (inputs.firstRows()[column] <= outputs.lastRow()) search.markGivenUnknown(harness.inputs.all[column].net);

    std::vector<std::string> ports;
    for (std::size_t column = 0; column < harness.outputs.all.size(); ++column) {
        if (outputs.firstRows()[column] == UnknownWatch::never) continue;
        search.searchFrom(harness.outputs.all[column].net);
        const std::string& name = design.ports[harness.outputs.all[column].port].name;
        if (ports.empty() || ports.back() != name) ports.push_back(name);
    }
    const auto timeOf = [&](std::uint64_t row) { return formatTime(harness.schedule.sample(row).tick); };
    const std::string first = timeOf(std::ranges::min(outputs.firstRows()));
    console.note({}, fmt::format("outputs are X or U in {} of {} vectors, {}: {}", outputs.count(), rows,
                                 outputs.count() == 1 ? "at " + first
                                                      : fmt::format("from {} to {}", first, timeOf(outputs.lastRow())),
                                 listOf(ports, ports.size())));

    bool told = false;
    for (std::size_t index = 0; index < wordings.size(); ++index) {
        const auto cause = static_cast<Cause>(index);
        if (cause == Cause::Conflict && told) return;
        const std::vector<NetId> nets = search.found(cause);
        if (!nets.empty()) tell(design, cause, nets, console);
        told = told || !nets.empty();
    }
    if (!told)
        console.note({}, "the design's own gates make them so: an X that it assigns, a loop that starts unknown, or a "
                         "path that is longer than half the --period");
}

} // namespace vsim::rt
