#include "vhdl-rt/packages/bits.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace vsim::rt::packages {
namespace {

// Levels are taken eight at a time: bit 1 of a level says that it is known, and then bit 0 is its value.
static_assert(logic::zero == 2 && logic::one == 3 && logic::l == 6 && logic::h == 7);
static_assert(std::endian::native == std::endian::little);
constexpr std::uint64_t eachByte = 0x0101010101010101;
// A product with this moves one bit of each byte into one byte, or back, and reverses their order.
constexpr std::uint64_t diagonal = 0x8040201008040201;

__extension__ using DoubleWord = unsigned __int128;

std::uint64_t eightLevels(const Level* from) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, from, sizeof eight);
    return eight;
}

} // namespace

bool allKnown(std::span<const Level> levels) {
    std::uint64_t known = 2 * eachByte;
    for (; levels.size() >= 8; levels = levels.subspan(8)) known &= eightLevels(levels.data());
    for (const Level level : levels) known &= ~std::uint64_t{2} | level;
    return known == 2 * eachByte;
}

std::uint64_t wordOf(std::span<const Level> levels) {
    const Level* from = levels.data();
    std::size_t count = levels.size();
    std::uint64_t word = 0;
    for (; count % 8 != 0; --count) word = word << 1 | (*from++ & 1U);
    for (; count != 0; count -= 8, from += 8) word = word << 8 | (eightLevels(from) & eachByte) * diagonal >> 56;
    return word;
}

void storeWord(std::uint64_t word, std::span<Level> levels, Level zero) {
    Level* to = levels.data() + levels.size();
    std::size_t count = levels.size();
    for (; count >= 8; count -= 8, word >>= 8) {
        const std::uint64_t eight = ((word & 0xFF) * diagonal >> 7 & eachByte) + zero * eachByte;
        to -= 8;
        std::memcpy(to, &eight, sizeof eight);
    }
    for (; count != 0; --count, word >>= 1) *--to = static_cast<Level>(zero + (word & 1));
}

Bits Bits::of(std::span<const Level> levels) {
    Bits bits(levels.size(), 0);
    for (std::size_t at = 0; !levels.empty(); ++at) {
        const std::size_t count = std::min(wordBits, levels.size());
        bits.word(at) = wordOf(levels.last(count));
        levels = levels.first(levels.size() - count);
    }
    return bits;
}

void Bits::store(std::span<Level> levels, Level zero) const {
    for (std::size_t at = 0; !levels.empty(); ++at) {
        const std::size_t count = std::min(wordBits, levels.size());
        storeWord(word(at), levels.last(count), zero);
        levels = levels.first(levels.size() - count);
    }
}

void Bits::add(const Bits& other, bool subtract) {
    DoubleWord sum = subtract ? 1 : 0;
    for (std::size_t at = 0; at < words(); ++at, sum >>= wordBits) {
        sum += DoubleWord{word(at)} + (subtract ? ~other.word(at) : other.word(at));
        word(at) = static_cast<std::uint64_t>(sum);
    }
    trim();
}

Bits Bits::resizedWide(std::size_t width, bool isSigned) const {
    Bits result(width, isSigned && topBit() ? -1 : 0);
    for (std::size_t at = 0; at < std::min(words(), result.words()); ++at) {
        const std::size_t own = width_ - at * wordBits;
        result.word(at) = word(at) | (own < wordBits ? result.word(at) >> own << own : 0);
    }
    result.trim();
    return result;
}

Bits Bits::timesWide(const Bits& other) const {
    Bits product(width_, 0);
    for (std::size_t i = 0; i < words(); ++i) {
        DoubleWord sum = 0;
        for (std::size_t j = 0; i + j < words(); ++j, sum >>= wordBits) {
            sum += DoubleWord{word(i)} * other.word(j) + product.word(i + j);
            product.word(i + j) = static_cast<std::uint64_t>(sum);
        }
    }
    product.trim();
    return product;
}

std::strong_ordering Bits::compare(const Bits& other, bool isSigned) const {
    if (isSigned && topBit() != other.topBit()) return other.topBit() <=> topBit();
    std::size_t at = high_.size();
    while (at != 0 && word(at) == other.word(at)) --at;
    return word(at) <=> other.word(at);
}

Bits::Division Bits::dividedUnsigned(const Bits& divisor) const {
    if (!isWide())
        return {Bits(width_, static_cast<std::int64_t>(low_ / divisor.low_)),
                Bits(width_, static_cast<std::int64_t>(low_ % divisor.low_))};
    Division result{Bits(width_, 0), Bits(width_, 0)};
    Bits& rest = result.remainder;
    // The rest never exceeds the bits of the dividend that have been taken, so doubling it loses nothing.
    for (std::size_t at = width_; at-- > 0;) {
        rest.add(rest, false);
        rest.low_ |= bit(at) ? 1 : 0;
        if (std::is_lt(rest.compare(divisor, false))) continue;
        rest.add(divisor, true);
        result.quotient.word(at / wordBits) |= std::uint64_t{1} << at % wordBits;
    }
    return result;
}

Bits::Division Bits::dividedBy(const Bits& divisor, bool isSigned) const {
    const bool negative = isSigned && topBit();
    const bool byNegative = isSigned && divisor.topBit();
    Division result = (negative ? -*this : *this).dividedUnsigned(byNegative ? -divisor : divisor);
    if (negative != byNegative) result.quotient = -result.quotient;
    if (negative) result.remainder = -result.remainder;
    return result;
}

} // namespace vsim::rt::packages
