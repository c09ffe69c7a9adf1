// Verilog's values and operators on the nine levels of a Design.
//
// L, H and W are 0, 1 and x of any strength below strong. The two levels that remain stand for what a driver gives
// when its enable is unknown. Every operator reads those as x.
#pragma once

#include "vhdl-rt/design/logic.h"

namespace vsim::elaborate::verilog {

using rt::Level;

// Takes up to three levels, and ignores the rest.
using Operator = Level (*)(Level, Level, Level);

namespace levels {

using rt::logic::h, rt::logic::l, rt::logic::one, rt::logic::w, rt::logic::x, rt::logic::z, rt::logic::zero;
using rt::logic::toX01, rt::logic::toX01Z;

constexpr Level zeroOrZ = rt::logic::u;
constexpr Level oneOrZ = rt::logic::dontCare;

constexpr Level of(bool truth) {
    return truth ? one : zero;
}

// As digits of a machine: x, 0 and 1 are 0, 1 and 2; z is x for a trit and 3 for a quad.
constexpr Level trit(Level a, Level = 0, Level = 0) {
    return toX01(a) - x;
}
constexpr Level quad(Level a, Level = 0, Level = 0) {
    return toX01Z(a) - x;
}
constexpr Level ofDigit(std::uint32_t digit) {
    return static_cast<Level>(digit + x);
}

constexpr Level itself(Level a, Level = 0, Level = 0) {
    return a;
}
constexpr Level copy(Level a, Level = 0, Level = 0) {
    return toX01Z(a);
}
constexpr Level buffer(Level a, Level = 0, Level = 0) {
    return toX01(a);
}
constexpr Level negation(Level a, Level = 0, Level = 0) {
    return rt::logic::notOf(toX01(a));
}
constexpr Level conjunction(Level a, Level b, Level = 0) {
    return rt::logic::andOf(toX01(a), toX01(b));
}
constexpr Level disjunction(Level a, Level b, Level = 0) {
    return rt::logic::orOf(toX01(a), toX01(b));
}
constexpr Level difference(Level a, Level b, Level = 0) {
    return rt::logic::xorOf(toX01(a), toX01(b));
}

// x if either is unknown, and else 0.
constexpr Level doubt(Level a, Level b, Level = 0) {
    return toX01(a) == x || toX01(b) == x ? x : zero;
}

// As case, casez and casex compare.
constexpr Level same(Level a, Level b, Level = 0) {
    return of(toX01Z(a) == toX01Z(b));
}
constexpr Level sameOrZ(Level a, Level b, Level = 0) {
    return a == z || b == z ? one : same(a, b);
}
constexpr Level sameOrX(Level a, Level b, Level = 0) {
    return doubt(a, b) == x ? one : same(a, b);
}

// An if statement takes an unknown condition for false, while ?: keeps what both sides agree on.
constexpr Level select(Level condition, Level a, Level b) {
    return toX01(condition) == one ? a : b;
}
constexpr Level blend(Level condition, Level a, Level b) {
    return toX01(condition) == x && same(a, b) == zero ? x : toX01Z(select(condition, a, b));
}

// A switch passes its data with its strength.
constexpr Level pass(Level data, Level enable, Level = 0) {
    if (toX01(enable) == zero) return z;
    if (toX01(enable) == one || data == z || data == zeroOrZ || data == oneOrZ) return data;
    return toX01(data) == zero ? zeroOrZ : toX01(data) == one ? oneOrZ : x;
}

// Drives a 0 as `low` and a 1 as `high`.
constexpr Level strengthen(Level a, Level low, Level high) {
    if (a == z) return z;
    if (toX01(a) != x) return toX01(a) == zero ? low : high;
    if (high == z || a == zeroOrZ) return low == z ? z : zeroOrZ;
    if (low == z || a == oneOrZ) return oneOrZ;
    return low == l && high == h ? w : x;
}

// Two drivers of a wire.
constexpr Level resolve(Level a, Level b, Level = 0) {
    const auto isVague = [](Level level) { return level == zeroOrZ || level == oneOrZ; };
    if (a == z || a == b) return b;
    if (b == z) return a;
    if (!isVague(a) && !isVague(b)) return rt::logic::resolve(a, b);
    const Level vague = isVague(a) ? a : b;
    const Level other = isVague(a) ? b : a;
    return toX01(other) == of(vague == oneOrZ) ? other : x;
}

// Of a wand or a wor.
template <Operator Combine>
constexpr Level resolveBy(Level a, Level b, Level = 0) {
    const auto isWeak = [](Level level) { return level == l || level == h || level == w; };
    return a == z || b == z || isWeak(a) != isWeak(b) ? resolve(a, b) : Combine(a, b, 0);
}

} // namespace levels

} // namespace vsim::elaborate::verilog
