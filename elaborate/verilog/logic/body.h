// The nets and drivers of one module, or of the whole design once its instances are stamped out.
#pragma once

#include "elaborate/verilog/logic/cells.h"
#include "frontend/verilog/token.h"

#include <optional>

namespace vsim::elaborate::verilog {

class Udp;

struct Body {
    struct Net {
        // A type of net, or Reg for any variable.
        frontend::verilog::TokenKind type = frontend::verilog::TokenKind::Wire;
        // What its driver starts at, if that is declared.
        std::optional<Level> initial;
        // Whether a process assigns it.
        bool isAssigned = false;
    };

    // The start of a net inside a statement. Operators read it as x, and a latch as no assignment.
    static constexpr Level innerStart = 0;

    // A loop is logic that reads its own output, and so holds a value. A primitive is a sequential one.
    enum class Role : std::uint8_t { Logic, Loop, FlipFlop, Latch, Primitive };

    struct Gate {
        rt::CellId cell{};
        Delays delays;
        std::uint32_t output = 0;
        std::uint32_t firstPin = 0;
        std::uint32_t pinCount = 0;
        rt::Place place;
        Role role = Role::Logic;
        Level initial = levels::x;
        // A sequential primitive gets its cell once it is known which of its inputs are constant.
        Udp* udp = nullptr;
    };

    // A driver that only repeats a net or a constant, without delay.
    struct Copy {
        std::uint32_t target = 0;
        Bit source;
        rt::Place place;
    };

    struct NetDelay {
        std::uint32_t net = 0;
        Delays delays;
        rt::Place place;
    };

    std::vector<Net> nets;
    std::vector<Gate> gates;
    // Nets and constants.
    Bits pins;
    std::vector<Copy> copies;
    // Pairs of nets that are one.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> shorts;
    std::vector<NetDelay> netDelays;

    // Returns the first.
    std::uint32_t addNets(std::size_t count, const Net& net) {
        nets.insert(nets.end(), count, net);
        return static_cast<std::uint32_t>(nets.size() - count);
    }

    void addGate(Gate gate, std::span<const Bit> inputs) {
        gate.firstPin = static_cast<std::uint32_t>(pins.size());
        gate.pinCount = static_cast<std::uint32_t>(inputs.size());
        pins.insert(pins.end(), inputs.begin(), inputs.end());
        gates.push_back(gate);
    }

    std::span<const Bit> inputsOf(const Gate& gate) const {
        return std::span(pins).subspan(gate.firstPin, gate.pinCount);
    }
};

} // namespace vsim::elaborate::verilog
