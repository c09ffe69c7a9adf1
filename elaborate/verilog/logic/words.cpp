#include "elaborate/verilog/logic/words.h"

#include <algorithm>

namespace vsim::elaborate::verilog {

namespace words {
namespace {

bool isNumber(View a) {
    return std::ranges::all_of(a, [](Bit bit) { return bit == low || bit == high; });
}

Bit reduce(Graph& graph, View a, Bit (Graph::*combine)(Bit, Bit)) {
    if (a.size() == 1) return a.front();
    const Bit left = reduce(graph, a.first(a.size() / 2), combine);
    return (graph.*combine)(left, reduce(graph, a.subspan(a.size() / 2), combine));
}

// x if any bit is unknown, and else 0.
Bit doubtIn(Graph& graph, View a) {
    if (a.size() == 1) return a.front().isConstant() ? graph.apply(levels::doubt, a.front()) : a.front();
    const Bit left = doubtIn(graph, a.first(a.size() / 2));
    return graph.apply(levels::doubt, left, doubtIn(graph, a.subspan(a.size() / 2)));
}

Bit doubtIn(Graph& graph, View a, View b) {
    if (isNumber(a) && isNumber(b)) return low;
    const Bit left = doubtIn(graph, a);
    return graph.apply(levels::doubt, left, doubtIn(graph, b));
}

Bits spoil(Graph& graph, Bits result, Bit doubt) {
    if (doubt == low && isNumber(result)) return result;
    for (Bit& bit : result) bit = graph.difference(bit, doubt);
    return result;
}

Bits choose(Graph& graph, Bit condition, View a, Bits b) {
    for (std::size_t index = 0; index < b.size(); ++index) b[index] = graph.select(condition, a[index], b[index]);
    return b;
}

// As ripple() does, but fast enough for the counters of long loops.
Bits sumOfNumbers(View a, View b, bool subtracts) {
    Bits sum(a.size() + 1);
    unsigned carry = subtracts ? 1 : 0;
    for (std::size_t index = 0; index < a.size(); ++index, carry >>= 1) {
        carry += (a[index] == high ? 1 : 0) + ((b[index] == high) != subtracts ? 1 : 0);
        sum[index] = (carry & 1) != 0 ? high : low;
    }
    sum.back() = carry != 0 ? high : low;
    return sum;
}

// Adds b, or its complement and one. The carry out follows the sum.
Bits ripple(Graph& graph, View a, View b, bool subtracts) {
    if (isNumber(a) && isNumber(b)) return sumOfNumbers(a, b, subtracts);
    Bits sum;
    Bit carry = subtracts ? high : low;
    for (std::size_t index = 0; index < a.size(); ++index) {
        const Bit addend = subtracts ? graph.negation(b[index]) : b[index];
        const Bit half = graph.difference(a[index], addend);
        sum.push_back(graph.difference(half, carry));
        const Bit generated = graph.conjunction(a[index], addend);
        carry = graph.disjunction(generated, graph.conjunction(half, carry));
    }
    sum.push_back(carry);
    return sum;
}

Bits sumOf(Graph& graph, View a, View b, bool subtracts) {
    return resized(ripple(graph, a, b, subtracts), a.size(), false);
}

Bits negatedIf(Graph& graph, Bit condition, View a) {
    Bits same(a.begin(), a.end());
    if (condition == low) return same;
    return choose(graph, condition, sumOf(graph, Bits(a.size(), low), a, true), std::move(same));
}

Bits productOfNumbers(View a, View b) {
    constexpr std::size_t limbBits = 32;
    const std::size_t count = (a.size() + limbBits - 1) / limbBits;
    const auto limbsOf = [&](View bits) {
        std::vector<std::uint32_t> limbs(count);
        for (std::size_t index = 0; index < a.size(); ++index)
            limbs[index / limbBits] |= (bits[index] == high ? 1U : 0U) << index % limbBits;
        return limbs;
    };
    const std::vector<std::uint32_t> x = limbsOf(a);
    const std::vector<std::uint32_t> y = limbsOf(b);
    std::vector<std::uint32_t> sum(count);
    for (std::size_t row = 0; row < count; ++row) {
        std::uint64_t carry = 0;
        for (std::size_t index = row; index < count; ++index, carry >>= limbBits) {
            carry += std::uint64_t{x[index - row]} * y[row] + sum[index];
            sum[index] = static_cast<std::uint32_t>(carry);
        }
    }
    Bits product(a.size());
    for (std::size_t index = 0; index < a.size(); ++index)
        product[index] = (sum[index / limbBits] >> index % limbBits & 1) != 0 ? high : low;
    return product;
}

} // namespace

Bits ofInteger(std::int64_t value, std::size_t width) {
    Bits bits(width);
    for (Bit& bit : bits) {
        bit = (value & 1) != 0 ? high : low;
        value >>= 1;
    }
    return bits;
}

std::optional<std::int64_t> toInteger(View a, bool isSigned) {
    const Bit sign = isSigned ? a.back() : low;
    std::int64_t value = sign == high ? -1 : 0;
    for (std::size_t index = a.size(); index-- > 0;) {
        if ((a[index] != low && a[index] != high) || (index >= 63 && a[index] != sign)) return {};
        value = value << 1 | (a[index] == high ? 1 : 0);
    }
    return value;
}

bool isConstant(View a) {
    return std::ranges::all_of(a, &Bit::isConstant);
}

Bits resized(Bits a, std::size_t width, bool isSigned) {
    const Bit fill = isSigned ? a.back() : low;
    a.resize(width, fill);
    return a;
}

Bit all(Graph& graph, View a) {
    return reduce(graph, a, &Graph::conjunction);
}

Bit any(Graph& graph, View a) {
    return reduce(graph, a, &Graph::disjunction);
}

Bit parity(Graph& graph, View a) {
    return reduce(graph, a, &Graph::difference);
}

Bit equal(Graph& graph, View a, View b) {
    Bits differences(a.size());
    std::ranges::transform(a, b, differences.begin(), [&](Bit p, Bit q) { return graph.difference(p, q); });
    return graph.negation(any(graph, differences));
}

Bit match(Graph& graph, Operator compare, View a, View b) {
    Bits matches(a.size());
    std::ranges::transform(a, b, matches.begin(), [&](Bit p, Bit q) {
        const bool isWild = compare != levels::same && (p == floating || q == floating);
        return isWild ? high : graph.apply(compare, p, q);
    });
    return all(graph, matches);
}

Bit less(Graph& graph, View a, View b, bool isSigned) {
    Bit result = low;
    for (std::size_t index = 0; index < a.size(); ++index) {
        const bool isSign = isSigned && index + 1 == a.size();
        result = graph.select(graph.difference(a[index], b[index]), isSign ? a[index] : b[index], result);
    }
    return graph.difference(result, doubtIn(graph, a, b));
}

Bits add(Graph& graph, View a, View b) {
    const Bit doubt = doubtIn(graph, a, b);
    return spoil(graph, sumOf(graph, a, b, false), doubt);
}

Bits subtract(Graph& graph, View a, View b) {
    const Bit doubt = doubtIn(graph, a, b);
    return spoil(graph, sumOf(graph, a, b, true), doubt);
}

Bits multiply(Graph& graph, View a, View b) {
    if (isNumber(a) && isNumber(b)) return productOfNumbers(a, b);
    Bits product(a.size(), low);
    for (std::size_t row = 0; row < b.size(); ++row) {
        if (b[row] == low) continue;
        Bits partial(a.size(), low);
        for (std::size_t index = row; index < a.size(); ++index)
            partial[index] = graph.conjunction(a[index - row], b[row]);
        product = sumOf(graph, product, partial, false);
    }
    return spoil(graph, std::move(product), doubtIn(graph, a, b));
}

Bits divide(Graph& graph, View a, View b, bool isSigned, Part part) {
    const Bit aSign = isSigned ? a.back() : low;
    const Bit bSign = isSigned ? b.back() : low;
    Bits quotient = negatedIf(graph, aSign, a);
    const Bits divisor = resized(negatedIf(graph, bSign, b), b.size() + 1, false);
    Bits remainder(a.size(), low);
    for (std::size_t index = a.size(); index-- > 0;) {
        remainder.insert(remainder.begin(), quotient[index]);
        const Bits reduced = ripple(graph, remainder, divisor, true);
        quotient[index] = reduced.back();
        remainder.pop_back();
        remainder = choose(graph, reduced.back(), reduced, std::move(remainder));
    }
    Bits result = part == Part::Quotient ? negatedIf(graph, graph.difference(aSign, bSign), quotient)
                                         : negatedIf(graph, aSign, remainder);
    const Bit doubt = doubtIn(graph, a, b);
    return spoil(graph, std::move(result), graph.select(any(graph, b), doubt, unknown));
}

Bits power(Graph& graph, View base, bool isBaseSigned, View exponent, bool isExponentSigned) {
    const Bits unit = ofInteger(1, base.size());
    Bits result = unit;
    Bits square(base.begin(), base.end());
    View used = exponent;
    while (!used.empty() && used.back() == low) used = used.first(used.size() - 1);
    for (const Bit& bit : used) {
        if (&bit != used.data()) square = multiply(graph, square, square);
        if (bit != low) result = choose(graph, bit, multiply(graph, result, square), result);
    }
    if (isExponentSigned && exponent.back() != low) {
        // Only 1 and -1 have a whole reciprocal, and 0 has none.
        const Bit isOne = equal(graph, base, unit);
        const Bit isUnit = graph.disjunction(isOne, isBaseSigned ? all(graph, base) : low);
        const Bits fraction(base.size(), graph.select(any(graph, base), low, unknown));
        result = choose(graph, exponent.back(), choose(graph, isUnit, result, fraction), result);
    }
    return spoil(graph, std::move(result), doubtIn(graph, base, exponent));
}

Bits shift(Graph& graph, Bits a, View amount, int direction, Bit fill) {
    const auto width = std::ssize(a);
    View rest = amount;
    for (std::int64_t distance = 1; distance < width && !rest.empty(); distance *= 2, rest = rest.subspan(1)) {
        if (rest.front() == low) continue;
        Bits moved(a.size(), fill);
        for (std::int64_t to = 0, from = -direction * distance; to < width; ++to, ++from)
            if (from >= 0 && from < width) moved[to] = a[from];
        a = choose(graph, rest.front(), moved, std::move(a));
    }
    // Any higher bit of the amount shifts everything out.
    if (const Bits filled(a.size(), fill); !rest.empty()) a = choose(graph, any(graph, rest), filled, std::move(a));
    const Bit isKnown = graph.negation(doubtIn(graph, amount, {&low, 1}));
    return choose(graph, isKnown, a, Bits(a.size(), unknown));
}

} // namespace words

} // namespace vsim::elaborate::verilog
