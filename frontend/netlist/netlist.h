// A flat circuit of primitive gates, as the readers of netlist formats deliver it.
#pragma once

#include "frontend/text/location.h"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::frontend {

// No net has two sources. One that has none is X.
struct Netlist {
    using NetIndex = std::uint32_t;

    // A FlipFlop has one input, and a clock that the format implies. Zero and One have no input.
    enum class Function : std::uint8_t { And, Nand, Or, Nor, Xor, Xnor, Buffer, Not, FlipFlop, Zero, One, LookUp };
    enum class Start : std::uint8_t { Undeclared, Zero, One, Unknown };

    // Bit i of a row's number is input i. Rows past the end are 0.
    using TruthTable = std::vector<bool>;

    struct Net {
        // A view into the source.
        std::string_view name;
        // At its source, or else where it is first read.
        Location location;
    };

    struct Gate {
        Function function = Function::Buffer;
        // Of a FlipFlop.
        Start start = Start::Undeclared;
        // Of a LookUp: the index of its truth table.
        std::uint32_t table = 0;
        NetIndex output = 0;
        std::uint32_t firstPin = 0;
        std::uint32_t inputCount = 0;
    };

    // Several outputs may show one net, and that net may be an input.
    struct Port {
        NetIndex net = 0;
        Location location;
    };

    std::string name;
    std::vector<Net> nets;
    std::vector<Port> inputs;
    std::vector<Port> outputs;
    std::vector<Gate> gates;
    std::vector<NetIndex> pins;
    std::vector<TruthTable> tables;
    // What the file proposes for the flip-flops that declare no start value.
    Start start = Start::Undeclared;

    [[nodiscard]] std::span<const NetIndex> inputsOf(const Gate& gate) const {
        return {pins.data() + gate.firstPin, gate.inputCount};
    }
};

} // namespace vsim::frontend
