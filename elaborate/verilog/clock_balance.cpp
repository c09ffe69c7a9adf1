#include "elaborate/verilog/clock_balance.h"

#include "elaborate/verilog/instant_paths.h"
#include "elaborate/verilog/structure/udp.h"
#include "vhdl-rt/vectors/alphabet.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace vsim::elaborate::verilog {
namespace {

class ClockBalance {
public:
    ClockBalance(const Context& context, const Cells& cells, std::span<const Body::Role> roles)
        : context_(context), cells_(cells), roles_(roles), paths_(context.builder, roles) {
        for (std::uint32_t gate = 0; gate < roles.size(); ++gate) {
            if (roles[gate] == Body::Role::Logic) continue;
            (roles[gate] == Body::Role::FlipFlop || !cellOf(gate).clocks.empty() ? flipFlops_ : latches_)
                .push_back(gate);
        }
    }

    void run() && {
        alignClocks();
        for (const std::uint32_t gate : flipFlops_) alignControls(gate);
        if (paths_.plannedBuffers() > 4 * design_.gates.size() + 100'000) {
            context_.diagnostics.report({}, messages::unbalancedClocks);
            return;
        }
        paths_.keepForClocks();
        alignLatches();
        if (paths_.plannedBuffers() > 16 * design_.gates.size() + 1'000'000) {
            context_.diagnostics.report({}, messages::unbalancedLatches);
            paths_.dropPlans();
        }
        std::move(paths_).addBuffers();
    }

private:
    using Inputs = std::vector<rt::Operand>;
    using Past = InstantPaths::Past;
    // The gates of one statement have the same.
    using Origin = std::array<std::uint32_t, 3>;

    const rt::Cell& cellOf(std::uint32_t gate) const { return design_.cellOf(design_.gates[gate]); }
    rt::NetId netAt(std::uint32_t gate, rt::Operand input) const {
        return design_.inputsOf(design_.gates[gate])[input];
    }
    const Past& pastOf(std::uint32_t gate, rt::Operand input) { return paths_.pastOf(netAt(gate, input)); }

    Origin originOf(std::uint32_t gate) const {
        const rt::Place place = design_.gates[gate].place;
        return {place.file, place.line, place.column};
    }

    std::span<const rt::Operand> clocksOf(std::uint32_t gate) const {
        static constexpr rt::Operand first = 0;
        return cellOf(gate).kind == rt::Cell::Kind::FlipFlop ? std::span(&first, 1) : std::span(cellOf(gate).clocks);
    }

    // Without the latch's own output, and a primitive's late copies.
    Inputs inputsOf(std::uint32_t latch) const {
        Inputs inputs(cellOf(latch).inputCount);
        std::iota(inputs.begin(), inputs.end(), 0);
        std::erase_if(inputs, [&](rt::Operand input) {
            return roles_[latch] == Body::Role::Primitive ? !cellOf(latch).isSensitive(input)
                                                          : netAt(latch, input) == design_.gates[latch].output;
        });
        return inputs;
    }

    // Makes all paths to an input take so many deltas.
    void align(std::uint32_t gate, rt::Operand input, std::uint32_t depth) {
        const std::uint32_t firstPin = design_.gates[gate].firstPin;
        const std::uint32_t deltas = depth - pastOf(gate, input).depth;
        paths_.delay(firstPin + input, deltas);
        if (roles_[gate] == Body::Role::Primitive && input >= Udp::remembered)
            paths_.delay(firstPin + std::ranges::count(cellOf(gate).sensitive, true) + input - Udp::remembered, deltas);
        paths_.even(netAt(gate, input), sources_);
    }

    void markClocks() {
        for (const std::uint32_t gate : flipFlops_)
            for (const rt::Operand clock : clocksOf(gate)) paths_.markClock(netAt(gate, clock));
        for (const rt::Port& port : design_.ports) {
            if (port.driven.size() == 1 &&
                (rt::sameWord(port.name, "clk") || rt::sameWord(port.name, "clock") || rt::sameWord(port.name, "ck")))
                paths_.markClock(port.driven.front());
        }
    }

    void alignClocks() {
        markClocks();
        std::vector<std::pair<std::uint32_t, rt::Operand>> pins;
        for (const std::uint32_t gate : flipFlops_) {
            for (const rt::Operand clock : clocksOf(gate)) {
                pins.emplace_back(gate, clock);
                if (roles_[gate] == Body::Role::FlipFlop && pastOf(gate, clock).isMadeFromData()) awaitInnerLogic(gate);
            }
        }
        for (const std::uint32_t gate : latches_) {
            for (const rt::Operand input : inputsOf(gate))
                if (cellOf(gate).isSensitive(input) && pastOf(gate, input).carriesClock) pins.emplace_back(gate, input);
        }
        for (const auto& [gate, input] : pins) latest_ = std::max(latest_, pastOf(gate, input).depth);
        for (const auto& [gate, input] : pins) align(gate, input, latest_);
    }

    // An always block sees the data that changes with its clock, so the edge waits until that has passed its logic.
    void awaitInnerLogic(std::uint32_t flipFlop) {
        for (const rt::NetId net : design_.inputsOf(design_.gates[flipFlop]))
            if (design_.nets[indexOf(net)].initial == Body::innerStart)
                latest_ = std::max(latest_, paths_.pastOf(net).innerDepth);
    }

    // Logic before an asynchronous set or reset must not glitch where its inputs change together.
    void alignControls(std::uint32_t flipFlop) {
        const rt::Cell& cell = cellOf(flipFlop);
        if (cell.kind != rt::Cell::Kind::Machine) return;
        Inputs controls;
        if (roles_[flipFlop] == Body::Role::Primitive) {
            controls = cells_.guardsOf(design_.gates[flipFlop].cell);
            if (!hasInnerNets(flipFlop, controls)) return;
        } else {
            for (rt::Operand input = 0; input < cell.inputCount; ++input)
                if (cell.isSensitive(input) && std::ranges::count(cell.clocks, input) == 0) controls.push_back(input);
        }
        const std::uint32_t depth = depthOf(flipFlop, controls);
        for (const rt::Operand control : controls) align(flipFlop, control, depth);
    }

    std::uint32_t depthOf(std::uint32_t gate, const Inputs& inputs) {
        std::uint32_t depth = 0;
        for (const rt::Operand input : inputs) depth = std::max(depth, pastOf(gate, input).depth);
        return depth;
    }

    bool hasInnerNets(std::uint32_t gate, const Inputs& inputs) {
        return std::ranges::any_of(inputs, [&](rt::Operand input) { return pastOf(gate, input).hasInnerNets; });
    }

    // Whether a glitch could open the latch, or new data pass before it has closed. Most have a plain clock as their
    // guard, and then the logic before their data needs no buffers.
    bool isAtRisk(std::uint32_t latch) {
        const Inputs& guards = cells_.guardsOf(design_.gates[latch].cell);
        if (roles_[latch] == Body::Role::Primitive && !hasInnerNets(latch, guards)) return false;
        return std::ranges::any_of(guards, [&](rt::Operand guard) {
            const Past& past = pastOf(latch, guard);
            if (!past.carriesClock) return past.depth != 0 || past.isLatch;
            return past.innerDepth != 0 || (past.isMadeFromData() && latest_ != 0);
        });
    }

    // Those at risk, and those that could pass a glitch on to a clock, a control or another of them.
    std::set<std::uint32_t> latchesToAlign() {
        std::set<std::uint32_t> chosen;
        std::set<Origin> origins;
        // These are harmless as long as no latch of their statement is chosen, and so becomes later.
        std::map<Origin, std::vector<std::uint32_t>> spared;
        const auto choose = [&](std::uint32_t latch) {
            if (!chosen.insert(latch).second) return;
            if (origins.insert(originOf(latch)).second)
                std::ranges::copy(spared[originOf(latch)], std::back_inserter(sources_));
            for (const rt::Operand input : inputsOf(latch)) paths_.even(netAt(latch, input), sources_);
        };
        for (const std::uint32_t latch : latches_)
            if (isAtRisk(latch)) choose(latch);
        while (!sources_.empty()) {
            const std::uint32_t gate = sources_.back();
            sources_.pop_back();
            if (!std::ranges::binary_search(latches_, gate)) continue;
            if (origins.contains(originOf(gate)) || hasInnerNets(gate, inputsOf(gate)))
                choose(gate);
            else
                spared[originOf(gate)].push_back(gate);
        }
        return chosen;
    }

    // All inputs are equally late, so the latches of a statement act as if it took no time but ran later.
    void alignLatches() {
        const std::set<std::uint32_t> latches = latchesToAlign();
        std::map<Origin, std::uint32_t> depths;
        for (const std::uint32_t latch : latches) {
            std::uint32_t& depth = depths[originOf(latch)];
            for (const rt::Operand input : inputsOf(latch)) {
                const Past& past = pastOf(latch, input);
                depth = std::max({depth, past.depth, past.carriesClock ? latest_ : 0});
            }
        }
        for (const std::uint32_t latch : latches)
            for (const rt::Operand input : inputsOf(latch)) align(latch, input, depths[originOf(latch)]);
    }

    const Context& context_;
    const rt::Design& design_ = context_.builder.design();
    const Cells& cells_;
    std::span<const Body::Role> roles_;
    InstantPaths paths_;
    // Gates, ascending.
    std::vector<std::uint32_t> flipFlops_;
    std::vector<std::uint32_t> latches_;
    // The gates at which evened paths start.
    std::vector<std::uint32_t> sources_;
    // The deltas that an edge takes to every clock pin.
    std::uint32_t latest_ = 0;
};

} // namespace

void balanceClocks(const Context& context, const Cells& cells, std::span<const Body::Role> roles) {
    ClockBalance(context, cells, roles).run();
}

} // namespace vsim::elaborate::verilog
