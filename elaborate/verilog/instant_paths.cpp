#include "elaborate/verilog/instant_paths.h"

#include "vhdl-rt/design/evaluate.h"

#include <algorithm>

namespace vsim::elaborate::verilog {

InstantPaths::InstantPaths(rt::Builder& builder, std::span<const Body::Role> roles)
    : builder_(builder), design_(builder.design()), nets_(design_.nets.size()) {
    for (std::uint32_t index = 0; index < design_.gates.size(); ++index) {
        const rt::Gate& gate = design_.gates[index];
        const auto isInstant = [](rt::Delay delay) { return delay.after == 0; };
        Net& net = at(gate.output);
        net.driver = index;
        net.isInstant = roles[index] == Body::Role::Logic && std::ranges::all_of(design_.timingOf(gate), isInstant);
        net.past.hasDataSource = roles[index] == Body::Role::FlipFlop || !design_.cellOf(gate).clocks.empty();
        net.past.isLatch = roles[index] != Body::Role::Logic && !net.past.hasDataSource;
    }
    for (const rt::Port& port : design_.ports)
        for (const rt::NetId net : port.driven) at(net).past.hasDataSource = port.driven.size() > 1;
}

std::span<const rt::NetId> InstantPaths::inputsBehind(rt::NetId net) {
    return at(net).isInstant ? design_.inputsOf(design_.gates[at(net).driver]) : std::span<const rt::NetId>{};
}

void InstantPaths::markClock(rt::NetId net) {
    while (!std::exchange(at(net).past.carriesClock, true) && inputsBehind(net).size() == 1)
        net = inputsBehind(net).front();
    at(net).past.hasClockPort = at(net).driver == none && !at(net).past.hasDataSource;
}

const InstantPaths::Past& InstantPaths::pastOf(rt::NetId start) {
    std::vector<std::pair<rt::NetId, std::size_t>> path;
    const auto enter = [&](rt::NetId net) {
        if (!std::exchange(at(net).isEntered, true)) path.emplace_back(net, 0);
    };
    for (enter(start); !path.empty();) {
        const rt::NetId net = path.back().first;
        if (const auto inputs = inputsBehind(net); path.back().second < inputs.size()) {
            enter(inputs[path.back().second++]);
        } else {
            measure(net);
            path.pop_back();
        }
    }
    return at(start).past;
}

// The edge that closes a loop does not count.
void InstantPaths::measure(rt::NetId net) {
    const bool isInner = design_.nets[indexOf(net)].initial == Body::innerStart;
    Past& own = at(net).past;
    for (const rt::NetId input : inputsBehind(net)) {
        const Past& before = at(input).past;
        own.depth = std::max(own.depth, at(input).isMeasured ? before.depth + 1 : 1);
        if (isInner) own.innerDepth = std::max(own.innerDepth, before.innerDepth + 1);
        own.hasInnerNets |= isInner || before.hasInnerNets;
        own.carriesClock |= before.carriesClock;
        own.hasClockPort |= before.hasClockPort;
        own.hasDataSource |= before.hasDataSource;
    }
    at(net).isMeasured = true;
}

void InstantPaths::delay(std::uint32_t pin, std::uint32_t deltas) {
    if (deltas == 0) return;
    Chain& chain = chains_[design_.pins[pin]];
    planned_ += deltas - std::min(deltas, chain.length);
    chain.length = std::max(chain.length, deltas);
    chain.taps.emplace_back(pin, deltas);
}

void InstantPaths::even(rt::NetId start, std::vector<std::uint32_t>& sources) {
    pastOf(start);
    for (std::vector open{start}; !open.empty();) {
        const rt::NetId net = open.back();
        open.pop_back();
        Net& own = at(net);
        if (std::exchange(own.isEven, true)) continue;
        if (!own.isInstant && own.driver != none) sources.push_back(own.driver);
        if (own.past.innerDepth != 0) innerNets_.push_back(net);
        for (const rt::NetId& input : inputsBehind(net)) {
            if (const std::uint32_t arrival = at(input).past.depth + 1; arrival < own.past.depth)
                delay(static_cast<std::uint32_t>(&input - design_.pins.data()), own.past.depth - arrival);
            open.push_back(input);
        }
    }
}

void InstantPaths::keepForClocks() {
    clockChains_ = std::exchange(chains_, {});
    innerNets_.clear();
    planned_ = 0;
}

void InstantPaths::dropPlans() {
    chains_.clear();
    innerNets_.clear();
}

void InstantPaths::addBuffers() && {
    std::ranges::sort(innerNets_, {}, [&](rt::NetId net) { return at(net).past.innerDepth; });
    for (const rt::NetId net : innerNets_) {
        std::vector<Level> levels;
        for (const rt::NetId input : inputsBehind(net))
            levels.push_back(static_cast<Level>(design_.nets[indexOf(input)].initial));
        const rt::Cell& cell = design_.cellOf(design_.gates[at(net).driver]);
        design_.nets[indexOf(net)].initial = rt::evaluateNodes(design_, cell, std::move(levels))[cell.result];
    }
    for (const auto& [net, chain] : clockChains_) addChain(net, chain, rt::logic::u);
    for (const auto& [net, chain] : chains_)
        addChain(net, chain, static_cast<Level>(design_.nets[indexOf(net)].initial));
}

// Its buffers pass every level.
void InstantPaths::addChain(rt::NetId net, const Chain& chain, Level initial) {
    const rt::CellId buffer = builder_.intern(rt::Cell{.inputCount = 1});
    const rt::TimingId instant = builder_.intern(rt::Timing{rt::Delay{}});
    std::vector<rt::NetId> stages{net};
    while (stages.size() <= chain.length) {
        const rt::NetId next = builder_.addNet({.initial = initial});
        builder_.addGate(buffer, instant, next, {&stages.back(), 1});
        stages.push_back(next);
    }
    for (const auto& [pin, deltas] : chain.taps) design_.pins[pin] = stages[deltas];
}

} // namespace vsim::elaborate::verilog
