// The behaviour of a gate, as tables. Gates that behave alike share one Cell.
#pragma once

#include "vhdl-rt/design/ids.h"

#include <array>
#include <cstdint>
#include <vector>

namespace vsim::rt {

// The position of a value in an enumeration of at most nine: std_ulogic, bit, boolean or the user's own.
using Level = std::uint8_t;
constexpr std::uint32_t levelCount = 9;

// The positions of std_ulogic.
namespace logic {
constexpr Level u = 0, x = 1, zero = 2, one = 3, z = 4, w = 5, l = 6, h = 7, dontCare = 8;
}

// A function of up to four levels. The entry of (a, b, c, d) is at a + 9b + 81c + 729d, so there are 9^arity entries.
// Those of levels that an operand's type lacks hold any valid level.
using Table = std::vector<Level>;
constexpr std::uint32_t maxArity = 4;

// Indexes a cell's inputs and then its nodes: input i is i, and node n is inputCount + n.
using Operand = std::uint32_t;

// One operator of an expression. It takes no time, and reads only inputs and earlier nodes.
struct Node {
    TableId table{};
    std::vector<Operand> operands;

    friend bool operator==(const Node&, const Node&) = default;
};

// A Mealy machine: what remains of a process with state, once its expressions are cut out.
struct Machine {
    static constexpr std::uint8_t noAssignment = 0xFF;

    struct Move {
        std::uint8_t next = 0;
        Level value = 0;
        // Indexes the gate's Timing.
        std::uint8_t delay = noAssignment;

        friend bool operator==(const Move&, const Move&) = default;
    };

    struct Digit {
        Operand operand = 0;
        // How many levels the operand can have.
        std::uint8_t radix = levelCount;

        friend bool operator==(const Digit&, const Digit&) = default;
    };

    // A move's index is a number whose digits, from the least significant, are these and then the state.
    // A machine starts in state 0 and makes its first move at (0, 0). It sees edges by keeping levels in its state.
    std::vector<Digit> digits;
    std::vector<Move> moves;

    friend bool operator==(const Machine&, const Machine&) = default;
};

struct Cell {
    enum class Kind : std::uint8_t {
        // Assigns `result` at (0, 0) and whenever an input changes.
        Combinational,
        // Assigns `result` when input 0 makes one of `edges`.
        FlipFlop,
        // Makes a move of `machine` at (0, 0) and whenever an input that is `sensitive` changes.
        Machine,
    };

    Kind kind = Kind::Combinational;
    std::uint32_t inputCount = 0;
    std::vector<Node> nodes;

    // Not for machines: the value to assign, and for each value the index of its delay in the gate's Timing.
    Operand result = 0;
    std::array<std::uint8_t, levelCount> delayOf{};

    // Bit `to` of edges[from] is set if a clock that changes so stores the result.
    std::array<std::uint16_t, levelCount> edges{};

    Machine machine;
    std::vector<bool> sensitive;
    // The inputs of a machine on whose edge it stores some other value.
    std::vector<Operand> clocks;

    [[nodiscard]] bool isEdge(Level from, Level to) const { return (edges[from] >> to & 1) != 0; }
    [[nodiscard]] bool isSensitive(Operand input) const {
        return kind == Kind::Machine ? sensitive[input] : kind == Kind::Combinational || input == 0;
    }
    // Whether it is narrow, or a flip-flop with one data input. Such gates run in loops of their own.
    [[nodiscard]] bool isOneLookup() const {
        return kind == Kind::FlipFlop ? inputCount == 2 : kind == Kind::Combinational && inputCount <= maxArity;
    }

    friend bool operator==(const Cell&, const Cell&) = default;
};

// The timing of one signal assignment, in femtoseconds. `reject` is `after` for inertial delay and 0 for transport.
struct Delay {
    std::uint64_t after = 0;
    std::uint64_t reject = 0;

    static constexpr Delay inertial(std::uint64_t after) { return {after, after}; }

    friend constexpr auto operator<=>(const Delay&, const Delay&) = default;
};

// The delays of one gate. They stand apart from its cell, so that instances which differ only in time share tables.
using Timing = std::vector<Delay>;

} // namespace vsim::rt
