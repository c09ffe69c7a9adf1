#include "vhdl-rt/packages/numeric_bodies.h"

#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/packages/bits.h"
#include "vhdl-rt/packages/catalogue.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <optional>

namespace vsim::rt::packages::numeric {
namespace {

using enum Operation;
using Levels = std::span<const Level>;

struct Operand {
    Kind kind;
    std::int64_t scalar;
    Levels levels;

    [[nodiscard]] bool isVector() const { return kind == Kind::Vector; }
    [[nodiscard]] bool isNull() const { return isVector() && levels.empty(); }
};

// The arguments of one call, and room for its result.
struct Site : Form {
    ir::NativeCall& call;
    std::span<Level> result;
    Operand l;
    Operand r;

    explicit Site(ir::NativeCall& from)
        : Form(std::bit_cast<Form>(from.arguments[0])), call(from), result(reserve()), l(operand(0)), r(operand(1)) {}

    [[nodiscard]] std::string about(std::string_view what) const {
        if (operation == FromInteger) return std::string(what);
        return fmt::format("\"{}\": {}", operationNames[static_cast<std::size_t>(operation)], what);
    }
    void warn(std::string_view what) const { call.warn(about(what)); }

    [[nodiscard]] bool isKnown(const Operand& x) const {
        if (zero == 0 || x.kind == Kind::Integer) return true;
        return x.kind == Kind::Element ? logic::toX01(static_cast<Level>(x.scalar)) != logic::x : allKnown(x.levels);
    }
    [[nodiscard]] bool areKnown() const { return isKnown(l) && isKnown(r); }
    // An element of std_ulogic for one of either type.
    [[nodiscard]] Level widened(std::int64_t level) const { return static_cast<Level>(level + logic::zero - zero); }

    // The bits that hold the operand.
    [[nodiscard]] std::size_t widthOf(const Operand& x) const {
        if (x.isVector()) return x.levels.size();
        const std::size_t digits = std::bit_width(static_cast<std::uint64_t>(x.scalar < 0 ? ~x.scalar : x.scalar));
        return isSigned ? digits + 1 : std::max<std::size_t>(digits, 1);
    }
    [[nodiscard]] std::size_t widest() const { return std::max(widthOf(l), widthOf(r)); }

    [[nodiscard]] Bits exact(const Operand& x, std::size_t width) const {
        if (!x.isVector()) return {width, x.kind == Kind::Element ? x.scalar & 1 : x.scalar};
        return x.levels.size() == width ? Bits::of(x.levels) : Bits::of(x.levels).resized(width, isSigned);
    }

    void warnOfCut(std::int64_t number, std::size_t width) const {
        warn(fmt::format("{} does not fit in {} bits, and is truncated", number, width));
    }
    // Makes an integer operand as wide as the vector beside it.
    void cutInteger() {
        if (l.kind != Kind::Integer && r.kind != Kind::Integer) return;
        const std::size_t width = l.levels.size() + r.levels.size();
        Operand& x = l.kind == Kind::Integer ? l : r;
        if (width == 0 || widthOf(x) <= width) return;
        warnOfCut(x.scalar, width);
        x.scalar = Bits(width, x.scalar).toInteger(isSigned);
    }

    void give(const Bits& value) const { value.store(result, zero); }
    void giveAll(Level level) const { std::ranges::fill(result, level); }
    void answer(std::int64_t value) const { call.results[0] = value; }
    // A result of the type of the elements, from one of std_ulogic.
    void answerLevel(Level level) const { answer(zero == 0 ? level == logic::one : level); }

private:
    [[nodiscard]] std::span<Level> reserve() const {
        const std::int64_t length = call.arguments[1];
        if (length == 0) {
            call.results[0] = 0;
            return {};
        }
        call.results[0] = call.reserve(length);
        return call.write(call.results[0], length);
    }

    [[nodiscard]] Operand operand(std::size_t side) const {
        const std::int64_t first = call.arguments[2 + 2 * side];
        return {kinds[side], first,
                kinds[side] == Kind::Vector ? call.read(first, call.arguments[3 + 2 * side]) : Levels()};
    }
};

// A signed number keeps its sign even when it is cut.
void resizeLevels(Levels from, std::span<Level> to, bool isSigned, Level zero) {
    const bool hasSign = isSigned && !from.empty() && !to.empty();
    const std::size_t kept = std::min(from.size(), to.size());
    std::ranges::fill(to.first(to.size() - kept), hasSign ? from[0] : zero);
    std::ranges::copy(from.last(kept), to.last(kept).begin());
    if (hasSign) to[0] = from[0];
}

// `relation` is one from Equal to GreaterEqual.
bool holds(Operation relation, std::strong_ordering order) {
    switch (relation) {
    case Equal: return std::is_eq(order);
    case NotEqual: return std::is_neq(order);
    case Less: return std::is_lt(order);
    case LessEqual: return std::is_lteq(order);
    case Greater: return std::is_gt(order);
    default: return std::is_gteq(order);
    }
}

bool holds(Operation relation, const Site& site) {
    const std::size_t width = site.widest();
    return holds(relation, site.exact(site.l, width).compare(site.exact(site.r, width), site.isSigned));
}

Level matchOf(Level a, Level b) {
    return a == logic::dontCare || b == logic::dontCare ? logic::one : logic::notOf(logic::xorOf(a, b));
}

// The std_ulogic level of the operand at this distance from the right, however far that is.
Level levelAt(const Site& site, const Operand& x, std::size_t distance) {
    if (!x.isVector()) return logic::zero + (x.scalar >> std::min(distance, Bits::wordBits - 1) & 1);
    if (distance < x.levels.size()) return site.widened(x.levels[x.levels.size() - 1 - distance]);
    return site.isSigned ? site.widened(x.levels[0]) : logic::zero;
}

bool warnsOfNull(const Site& site, std::string_view outcome) {
    const bool found = site.l.isNull() || site.r.isNull();
    if (found) site.warn(fmt::format("an operand is a null array, so the result is {}", outcome));
    return found;
}

bool warnsOfNoNumber(const Site& site, std::string_view outcome) {
    if (warnsOfNull(site, outcome)) return true;
    if (site.areKnown()) return false;
    site.warn(fmt::format("an operand holds a metavalue, so the result is {}", outcome));
    return true;
}

// Returns whether there is anything to compare. If not, it has answered.
bool prepareMatch(Site& site) {
    if (site.zero != 0) site.cutInteger();
    const Level ofBits = site.operation == MatchNotEqual ? logic::one : logic::zero;
    const Level outcome = site.zero == 0 ? ofBits : logic::x;
    if (!warnsOfNull(site, logic::letters.substr(outcome, 1))) return true;
    site.answerLevel(outcome);
    return false;
}

// The common case, which needs no Site: the operand as a number, if it is an integer or a short vector without a
// metavalue. The sum or difference of two cannot overflow.
std::optional<std::int64_t> plainNumber(ir::NativeCall& call, Form form, std::size_t side) {
    constexpr std::int64_t longest = 62;
    const std::int64_t first = call.arguments[2 + 2 * side];
    const std::int64_t length = call.arguments[3 + 2 * side];
    if (form.kinds[side] == Kind::Integer) return first;
    if (form.kinds[side] != Kind::Vector || length <= 0 || length > longest) return std::nullopt;
    const Levels levels = call.read(first, length);
    if (form.zero != 0 && !allKnown(levels)) return std::nullopt;
    const auto spare = Bits::wordBits - length;
    const std::uint64_t word = wordOf(levels);
    return form.isSigned ? static_cast<std::int64_t>(word << spare) >> spare : static_cast<std::int64_t>(word);
}

// Returns whether it could give the result.
bool addPlainly(ir::NativeCall& call) {
    const auto form = std::bit_cast<Form>(call.arguments[0]);
    const std::int64_t width = call.arguments[1];
    if ((form.operation != Add && form.operation != Subtract) || width == 0) return false;
    const auto l = plainNumber(call, form, 0);
    const auto r = plainNumber(call, form, 1);
    // An integer that may not fit is left to the path that warns.
    const auto fits = [&](std::size_t side, std::int64_t value) {
        return form.kinds[side] != Kind::Integer || value >> (width - (form.isSigned ? 1 : 0)) == 0;
    };
    if (!l || !r || !fits(0, *l) || !fits(1, *r)) return false;
    call.results[0] = call.reserve(width);
    storeWord(form.operation == Add ? *l + *r : *l - *r, call.write(call.results[0], width), form.zero);
    return true;
}

} // namespace

void calculate(ir::NativeCall& call) {
    if (addPlainly(call)) return;
    Site site(call);
    const std::size_t width = site.result.size();
    if (width == 0) return;
    site.cutInteger();
    if (!site.areKnown()) return site.giveAll(logic::x);
    const Bits l = site.exact(site.l, width);
    const Bits r = site.exact(site.r, width);
    switch (site.operation) {
    case Add: return site.give(l + r);
    case Subtract: return site.give(l - r);
    case Multiply: return site.give(l * r);
    default: return site.give(std::is_lt(l.compare(r, site.isSigned)) == (site.operation == Minimum) ? l : r);
    }
}

void divide(ir::NativeCall& call) {
    const Site site(call);
    const std::size_t length = site.result.size();
    if (length == 0) return;
    const std::size_t width = site.widest();
    if (site.operation == Divide && !site.r.isVector() && width > length) return site.giveAll(site.zero);
    if (!site.areKnown()) return site.giveAll(logic::x);
    const Bits divisor = site.exact(site.r, width);
    if (divisor.isZero()) throw ir::Failure{site.about("division by zero")};
    auto [quotient, rest] = site.exact(site.l, width).dividedBy(divisor, site.isSigned);
    // The standard's "mod" takes the magnitude of a dividend whose sign is 'H', and then forgets the sign.
    if (site.operation == Mod && site.isSigned && site.l.isVector() && site.l.levels[0] == logic::h) rest = -rest;
    if (site.operation == Mod && site.isSigned && !rest.isZero() && rest.topBit() != divisor.topBit())
        rest = rest + divisor;
    const Bits& value = site.operation == Divide ? quotient : rest;
    site.give(value);
    if ((site.l.isVector() && site.r.isVector()) || value.fits(length, site.isSigned)) return;
    if (site.isSigned) site.result[0] = site.zero + (value.topBit() ? 1 : 0);
    site.warn(fmt::format("the result does not fit in {} bits, and is truncated", length));
}

void negate(ir::NativeCall& call) {
    const Site site(call);
    if (!site.isKnown(site.l)) return site.giveAll(logic::x);
    const Bits value = Bits::of(site.l.levels);
    site.give(site.operation == Abs && !value.topBit() ? value : -value);
}

void move(ir::NativeCall& call) {
    const Site site(call);
    const Levels from = site.l.levels;
    const std::int64_t length = std::ssize(from);
    if (length == 0) return;
    const Operation operation = site.operation;
    const bool rightward = (operation >= ShiftRight && operation <= Sra) || operation >= RotateRight;
    const std::int64_t leftBy = rightward ? -site.r.scalar : site.r.scalar;
    if (operation >= RotateLeft) {
        std::ranges::rotate_copy(from, from.begin() + (leftBy % length + length) % length, site.result.begin());
        return;
    }
    const bool keepsSign = site.isSigned && leftBy < 0 && operation != Sll && operation != Srl;
    const std::int64_t kept = length - std::min(std::abs(leftBy), length);
    site.giveAll(keepsSign ? from[0] : site.zero);
    if (leftBy >= 0)
        std::ranges::copy(from.last(kept), site.result.begin());
    else
        std::ranges::copy(from.first(kept), site.result.end() - kept);
}

void resize(ir::NativeCall& call) {
    const Site site(call);
    resizeLevels(site.l.levels, site.result, site.isSigned, site.zero);
}

void to01(ir::NativeCall& call) {
    const Site site(call);
    if (warnsOfNull(site, "null")) return;
    if (!site.isKnown(site.l)) return site.giveAll(static_cast<Level>(site.r.scalar));
    std::ranges::transform(site.l.levels, site.result.begin(), logic::toX01);
}

void fromInteger(ir::NativeCall& call) {
    const Site site(call);
    if (site.result.empty()) return;
    if (site.widthOf(site.l) > site.result.size()) site.warnOfCut(site.l.scalar, site.result.size());
    site.give({site.result.size(), site.l.scalar});
}

void toDigits(ir::NativeCall& call) {
    const Site site(call);
    const std::size_t bitsPerDigit = site.operation == ToOctal ? 3 : 4;
    std::vector<Level> levels(site.isSigned ? site.result.size() * bitsPerDigit : site.l.levels.size());
    resizeLevels(site.l.levels, levels, site.isSigned, site.zero);
    for (Level& level : levels) level = site.widened(level);
    std::ranges::copy(digitsOf(levels, bitsPerDigit), site.result.begin());
}

void compare(ir::NativeCall& call) {
    const auto form = std::bit_cast<Form>(call.arguments[0]);
    if (const auto l = plainNumber(call, form, 0), r = plainNumber(call, form, 1); l && r) {
        call.results[0] = holds(form.operation, *l <=> *r) ? 1 : 0;
        return;
    }
    const Site site(call);
    const bool otherwise = site.operation == NotEqual;
    site.answer(warnsOfNoNumber(site, otherwise ? "true" : "false") ? otherwise : holds(site.operation, site));
}

void matchEquality(ir::NativeCall& call) {
    Site site(call);
    if (!prepareMatch(site)) return;
    // 'U' prevails over 'X', and both over a mismatch, which is the order of their levels.
    Level all = logic::one;
    for (std::size_t at = site.widest(); at-- > 0;)
        all = std::min(all, matchOf(levelAt(site, site.l, at), levelAt(site, site.r, at)));
    site.answerLevel(site.operation == MatchEqual ? all : logic::notOf(all));
}

void matchOrder(ir::NativeCall& call) {
    Site site(call);
    if (!prepareMatch(site)) return;
    if (std::ranges::count(site.l.levels, logic::dontCare) + std::ranges::count(site.r.levels, logic::dontCare) != 0)
        call.report(ir::Severity::Error, site.about("an operand holds '-', which has no order"));
    if (!site.areKnown()) return site.answerLevel(logic::x);
    const auto relation = static_cast<int>(site.operation) - static_cast<int>(MatchEqual) + static_cast<int>(Equal);
    site.answerLevel(holds(static_cast<Operation>(relation), site) ? logic::one : logic::zero);
}

void stdMatch(ir::NativeCall& call) {
    const Site site(call);
    const auto matches = [](Level a, Level b) { return matchOf(a, b) == logic::one; };
    if (!site.l.isVector())
        return site.answer(matches(static_cast<Level>(site.l.scalar), static_cast<Level>(site.r.scalar)));
    if (warnsOfNull(site, "false")) return site.answer(0);
    if (site.l.levels.size() != site.r.levels.size()) site.warn("the lengths differ, so the result is false");
    site.answer(std::ranges::equal(site.l.levels, site.r.levels, matches));
}

void toInteger(ir::NativeCall& call) {
    const auto number = plainNumber(call, std::bit_cast<Form>(call.arguments[0]), 0);
    if (number && *number == static_cast<std::int32_t>(*number)) {
        call.results[0] = *number;
        return;
    }
    const Site site(call);
    if (warnsOfNoNumber(site, "0")) return site.answer(0);
    const Bits value = Bits::of(site.l.levels);
    if (!value.fits(std::numeric_limits<std::int32_t>::digits + (site.isSigned ? 1 : 0), site.isSigned))
        throw ir::Failure{site.about("the number is beyond the range of integer")};
    site.answer(value.toInteger(site.isSigned));
}

void find(ir::NativeCall& call) {
    const Site site(call);
    const std::int64_t length = std::ssize(site.l.levels);
    for (std::int64_t step = 0; step < length; ++step) {
        const std::int64_t at = site.operation == FindLeftmost ? step : length - 1 - step;
        if (matchOf(site.widened(site.l.levels[at]), site.widened(site.r.scalar)) == logic::one) return site.answer(at);
    }
    site.answer(-1);
}

} // namespace vsim::rt::packages::numeric
