#include "elaborate/verilog/clock_balance.h"

#include "vhdl-rt/vectors/alphabet.h"

#include <algorithm>

namespace vsim::elaborate::verilog {
namespace {

class ClockBalance {
public:
    ClockBalance(rt::Builder& builder, std::span<const Body::Role> roles)
        : builder_(builder), roles_(roles), driver_(design_.nets.size(), none), visits_(design_.nets.size()) {
        for (std::uint32_t index = 0; index < design_.gates.size(); ++index) {
            const rt::Gate& gate = design_.gates[index];
            const auto isInstant = [](rt::Delay delay) { return delay.after == 0; };
            if (roles[index] == Body::Role::Logic && std::ranges::all_of(design_.timingOf(gate), isInstant))
                driver_[indexOf(gate.output)] = index;
        }
    }

    bool run() && {
        std::vector<std::uint32_t> pins = edgePins();
        markClocks(pins);
        addLatchPins(pins);
        std::uint32_t latest = 0;
        for (const std::uint32_t pin : pins) latest = std::max(latest, visit(design_.pins[pin]).depth);
        for (const std::uint32_t pin : pins) delayTo(pin, latest);
        addControlPins(pins);
        balanceLogic(pins);
        if (chains_.empty()) return true;

        std::uint64_t buffers = 0;
        for (const auto& [net, chain] : chains_) buffers += chain.length;
        if (buffers > 4 * design_.gates.size() + 100'000) return false;
        addBuffers();
        return true;
    }

private:
    static constexpr std::uint32_t none = ~0U;

    struct Visit {
        // The most instant gates on a path to the net.
        std::uint32_t depth = 0;
        bool isEntered = false;
        bool isDone = false;
        bool carriesClock = false;
        bool isBalanced = false;
    };

    struct Chain {
        std::uint32_t length = 0;
        // Pins, with the number of buffers before each.
        std::vector<std::pair<std::uint32_t, std::uint32_t>> taps;
    };

    std::span<const rt::NetId> inputsBehind(rt::NetId net) const {
        const std::uint32_t gate = driver_[indexOf(net)];
        return gate == none ? std::span<const rt::NetId>{} : design_.inputsOf(design_.gates[gate]);
    }

    // As indices of Design::pins.
    std::vector<std::uint32_t> edgePins() const {
        std::vector<std::uint32_t> pins;
        for (const rt::Gate& gate : design_.gates) {
            const rt::Cell& cell = design_.cellOf(gate);
            if (cell.kind == rt::Cell::Kind::FlipFlop) pins.push_back(gate.firstPin);
            for (const rt::Operand clock : cell.clocks) pins.push_back(gate.firstPin + clock);
        }
        return pins;
    }

    void markClocks(const std::vector<std::uint32_t>& pins) {
        for (const std::uint32_t pin : pins) {
            rt::NetId net = design_.pins[pin];
            while (!std::exchange(visits_[indexOf(net)].carriesClock, true) && inputsBehind(net).size() == 1)
                net = inputsBehind(net).front();
        }
        for (const rt::Port& port : design_.ports) {
            if (port.driven.size() == 1 &&
                (rt::sameWord(port.name, "clk") || rt::sameWord(port.name, "clock") || rt::sameWord(port.name, "ck")))
                visits_[indexOf(port.driven.front())].carriesClock = true;
        }
    }

    // An enable that is mere data must not fall behind the data that it guards, so it is left alone.
    void addLatchPins(std::vector<std::uint32_t>& pins) {
        for (std::uint32_t index = 0; index < roles_.size(); ++index) {
            const rt::Gate& gate = design_.gates[index];
            const rt::Cell& cell = design_.cellOf(gate);
            if (roles_[index] != Body::Role::Latch || !cell.clocks.empty()) continue;
            for (std::uint32_t input = 0; input < cell.inputCount; ++input)
                if (cell.isSensitive(input) && visit(design_.pins[gate.firstPin + input]).carriesClock)
                    pins.push_back(gate.firstPin + input);
        }
    }

    // Logic before an asynchronous set or reset must not glitch where its inputs change together.
    void addControlPins(std::vector<std::uint32_t>& pins) {
        for (std::uint32_t index = 0; index < roles_.size(); ++index) {
            const rt::Gate& gate = design_.gates[index];
            const rt::Cell& cell = design_.cellOf(gate);
            if (roles_[index] != Body::Role::FlipFlop || cell.kind != rt::Cell::Kind::Machine) continue;
            for (std::uint32_t input = 0; input < cell.inputCount; ++input)
                if (cell.isSensitive(input) && std::ranges::count(cell.clocks, input) == 0 &&
                    visit(design_.pins[gate.firstPin + input]).depth > 1)
                    pins.push_back(gate.firstPin + input);
        }
    }

    // The edge that closes a loop does not count.
    const Visit& visit(rt::NetId start) {
        std::vector<std::pair<rt::NetId, std::size_t>> path;
        const auto enter = [&](rt::NetId net) {
            if (!std::exchange(visits_[indexOf(net)].isEntered, true)) path.emplace_back(net, 0);
        };
        for (enter(start); !path.empty();) {
            const rt::NetId net = path.back().first;
            const auto inputs = inputsBehind(net);
            if (path.back().second < inputs.size()) {
                enter(inputs[path.back().second++]);
                continue;
            }
            Visit& own = visits_[indexOf(net)];
            for (const rt::NetId input : inputs) {
                const Visit& before = visits_[indexOf(input)];
                own.depth = std::max(own.depth, before.isDone ? before.depth + 1 : 1);
                own.carriesClock |= before.carriesClock;
            }
            own.isDone = true;
            path.pop_back();
        }
        return visits_[indexOf(start)];
    }

    void delayTo(std::uint32_t pin, std::uint32_t depth) {
        const rt::NetId net = design_.pins[pin];
        if (visits_[indexOf(net)].depth >= depth) return;
        const std::uint32_t slack = depth - visits_[indexOf(net)].depth;
        Chain& chain = chains_[net];
        chain.length = std::max(chain.length, slack);
        chain.taps.emplace_back(pin, slack);
    }

    void balanceLogic(const std::vector<std::uint32_t>& pins) {
        std::vector<rt::NetId> open(pins.size());
        std::ranges::transform(pins, open.begin(), [&](std::uint32_t pin) { return design_.pins[pin]; });
        while (!open.empty()) {
            const rt::NetId net = open.back();
            open.pop_back();
            Visit& own = visits_[indexOf(net)];
            if (std::exchange(own.isBalanced, true)) continue;
            for (const rt::NetId& input : inputsBehind(net)) {
                delayTo(static_cast<std::uint32_t>(&input - design_.pins.data()), own.depth - 1);
                open.push_back(input);
            }
        }
    }

    // They start at U and pass it on, so that a clock's first value is no edge behind them either. They pass Z too.
    void addBuffers() {
        const rt::CellId buffer = builder_.intern(rt::Cell{.inputCount = 1});
        const rt::TimingId instant = builder_.intern(rt::Timing{rt::Delay{}});
        for (const auto& [net, chain] : chains_) {
            std::vector<rt::NetId> stages{net};
            while (stages.size() <= chain.length) {
                const rt::NetId next = builder_.addNet({.initial = rt::logic::u});
                builder_.addGate(buffer, instant, next, {&stages.back(), 1});
                stages.push_back(next);
            }
            for (const auto& [pin, slack] : chain.taps) design_.pins[pin] = stages[slack];
        }
    }

    rt::Builder& builder_;
    rt::Design& design_ = builder_.design();
    std::span<const Body::Role> roles_;
    // By net: the gate without delay or state that drives it.
    std::vector<std::uint32_t> driver_;
    std::vector<Visit> visits_;
    std::map<rt::NetId, Chain> chains_;
};

} // namespace

bool balanceClocks(rt::Builder& builder, std::span<const Body::Role> roles) {
    return ClockBalance(builder, roles).run();
}

} // namespace vsim::elaborate::verilog
