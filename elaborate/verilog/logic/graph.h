// The logic of one module, bit by bit: a graph of operators over its nets. Constants fold, and equal terms are shared.
// A constant level, a term of the graph, or a net of the module. A term sorts after those that it reads.
#pragma once

#include "elaborate/verilog/logic/levels.h"
#include "frontend/capacity.h"

#include <array>
#include <exception>
#include <span>
#include <vector>

namespace vsim::elaborate::verilog {

class Bit {
public:
    constexpr Bit() = default;

    static constexpr Bit constant(Level level) { return Bit(level); }
    static constexpr Bit term(std::uint32_t index) { return Bit(rt::levelCount + index); }
    static constexpr Bit net(std::uint32_t index) { return Bit(firstNet + index); }

    constexpr bool isConstant() const { return code_ < rt::levelCount; }
    constexpr bool isNet() const { return code_ >= firstNet; }
    constexpr bool isTerm() const { return !isConstant() && !isNet(); }

    constexpr Level level() const { return static_cast<Level>(code_); }
    // Of a net or a term.
    constexpr std::uint32_t index() const { return code_ - (isNet() ? firstNet : rt::levelCount); }
    constexpr std::uint32_t code() const { return code_; }

    friend constexpr auto operator<=>(Bit, Bit) = default;

private:
    static constexpr std::uint32_t firstNet = 1U << 31;

    explicit constexpr Bit(std::uint32_t code) : code_(code) {}

    std::uint32_t code_ = levels::x;
};

constexpr Bit low = Bit::constant(levels::zero);
constexpr Bit high = Bit::constant(levels::one);
constexpr Bit unknown = Bit::constant(levels::x);
constexpr Bit floating = Bit::constant(levels::z);

// The least significant comes first.
using Bits = std::vector<Bit>;

class Graph {
public:
    struct Term {
        Operator function = nullptr;
        std::array<Bit, 3> operands;

        friend bool operator==(const Term&, const Term&) = default;
    };

    // Thrown when the graph would pass `mostTerms`.
    struct Overflow : std::exception {};
    static constexpr std::uint32_t mostTerms = frontend::capacity(20'000'000);

    Bit apply(Operator function, Bit a, Bit b = low, Bit c = low);

    // These simplify too.
    Bit buffer(Bit a);
    // As a reg or a continuous assignment drives it: strongly.
    Bit copy(Bit a);
    Bit negation(Bit a) { return apply(levels::negation, a); }
    Bit conjunction(Bit a, Bit b);
    Bit disjunction(Bit a, Bit b);
    Bit difference(Bit a, Bit b);
    Bit select(Bit condition, Bit a, Bit b);
    Bit blend(Bit condition, Bit a, Bit b);

    // The terms behind the roots that depend on one of the nets, ascending. If `among` is given, which is an earlier
    // result for more roots and nets, the search keeps to it.
    Bits dependents(std::span<const Bit> roots, Bits nets, const Bits* among = nullptr);

    const Term& operator[](Bit term) const { return terms_[term.index()]; }
    std::uint32_t size() const { return static_cast<std::uint32_t>(terms_.size()); }

private:
    // Where the term is in `slots_`, or would be.
    Bit& slotOf(const Term& term);
    void grow();

    std::vector<Term> terms_;
    // Open addressing, at most half full. A free slot holds a constant.
    Bits slots_;
    // By term, and all false between searches.
    std::vector<bool> isMarked_;
};

} // namespace vsim::elaborate::verilog
