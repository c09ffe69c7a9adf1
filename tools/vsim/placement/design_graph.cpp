#include "tools/vsim/placement/design_graph.h"

#include "vhdl-rt/design/connectivity.h"
#include "vhdl-rt/design/jagged.h"

#include <algorithm>

namespace vsim::cli {
namespace {

// By net: the elements that read it, directly or through junctions. Only nets that elements drive have any.
rt::Jagged<rt::Element> readersOf(const rt::Design& design, std::span<const rt::Source> sources) {
    const std::uint32_t elements = rt::elementCount(design);
    rt::Jagged<rt::Element>::Entries reads;
    reads.reserve(design.pins.size());
    std::vector<rt::Element> lastReader(design.nets.size(), elements);
    std::vector<rt::NetId> open;
    for (rt::Element element = 0; element < elements; ++element) {
        std::ranges::copy(rt::inputsOf(design, element), std::back_inserter(open));
        while (!open.empty()) {
            const std::uint32_t net = rt::indexOf(open.back());
            open.pop_back();
            if (std::exchange(lastReader[net], element) == element) continue;
            if (sources[net].kind == rt::Source::Kind::Element) reads.emplace_back(net, element);
            if (sources[net].kind == rt::Source::Kind::Junction)
                std::ranges::copy(design.junctions[sources[net].index].sources, std::back_inserter(open));
        }
    }
    return {design.nets.size(), reads};
}

partition::Role roleOf(const rt::Cell& cell) {
    return cell.kind == rt::Cell::Kind::FlipFlop || !cell.clocks.empty() ? partition::Role::Register
                                                                         : partition::Role::Logic;
}

std::uint64_t changesOf(std::span<const rt::NetId> nets, const rt::Profile& profile) {
    std::uint64_t changes = 0;
    for (const rt::NetId net : nets) changes += profile.changes[rt::indexOf(net)];
    return changes;
}

// A change of its output costs a gate twice what an evaluation does. A bank of flip-flops takes an edge in one loop.
std::uint64_t workOf(const rt::Design& design, const rt::Gate& gate, const rt::Profile& profile) {
    constexpr std::uint64_t slowness = 4;
    const rt::Cell& cell = design.cellOf(gate);
    const auto inputs = design.inputsOf(gate);
    const std::uint64_t scheduling = 1 + 2 * changesOf({&gate.output, 1}, profile);
    if (!cell.isOneLookup()) return scheduling + slowness * changesOf(inputs, profile);
    if (cell.kind == rt::Cell::Kind::FlipFlop) return 2 * scheduling + changesOf(inputs.first(1), profile) / 4;
    return scheduling + changesOf(inputs, profile);
}

// A process costs about as much as ten gates, and more with each net that it handles.
std::uint64_t workOf(const rt::Process& process, const rt::Profile* profile) {
    constexpr std::uint64_t perRun = 10;
    if (!profile) return perRun + process.slots.size() + process.drivers.size();
    std::uint64_t runs = 1;
    for (const rt::NetId net : process.slots) runs = std::max(runs, changesOf({&net, 1}, *profile));
    return 4 * perRun * runs + changesOf(process.slots, *profile) + 4 * changesOf(process.drivers, *profile);
}

} // namespace

partition::Graph graphOf(const rt::Design& design, const rt::Profile* profile) {
    partition::Graph graph(rt::elementCount(design));
    const std::vector<rt::Source> sources = rt::sourcesOf(design);
    const rt::Jagged<rt::Element> readers = readersOf(design, sources);
    for (std::uint32_t net = 0; net < design.nets.size(); ++net) {
        if (!readers[net].empty())
            graph.addNet(sources[net].index, readers[net], 1 + (profile ? profile->changes[net] : std::uint64_t{0}));
    }
    rt::Element element = 0;
    for (const rt::Gate& gate : design.gates) {
        graph.setRole(element, roleOf(design.cellOf(gate)));
        graph.setWeight(element++, profile ? workOf(design, gate, *profile) : 1);
    }
    for (const rt::Process& process : design.processes) graph.setWeight(element++, workOf(process, profile));
    return graph;
}

} // namespace vsim::cli
