// The built-in gates and switches.
// The levels with which a driver gives 0 and 1.
#pragma once

#include "elaborate/verilog/context.h"
#include "elaborate/verilog/logic/cells.h"

#include <tuple>

namespace vsim::elaborate::verilog {

struct Strength {
    Level low = levels::zero;
    Level high = levels::one;

    // Of a Strength node, which may be null.
    static Strength of(const Node* syntax);

    Bit apply(Graph& graph, Bit value) const;

    friend auto operator<=>(const Strength&, const Strength&) = default;
};

struct Terminals {
    std::size_t least = 0;
    bool allowsMore = false;
    // Whether any further terminals are outputs, and not inputs.
    bool hasOneInput = false;
};

Terminals terminalsOf(TokenKind primitive);

class Primitives {
public:
    explicit Primitives(Cells& cells) : cells_(cells) {}

    // Not for a pull or a two-way switch.
    rt::CellId cell(TokenKind primitive, std::size_t inputCount, Strength strength, Delays delays);

private:
    Cells& cells_;
    std::map<std::tuple<TokenKind, std::size_t, Strength, bool>, rt::CellId> known_;
};

} // namespace vsim::elaborate::verilog
