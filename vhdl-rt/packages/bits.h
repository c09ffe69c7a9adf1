// Two's complement arithmetic on words of any width. Up to 64 bits it needs no loop and no heap.
#pragma once

#include "vhdl-rt/design/cell.h"

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace vsim::rt::packages {

// Whether all are '0', '1', 'L' or 'H'.
bool allKnown(std::span<const Level> levels);

// Between a word and at most 64 elements, the most significant first, as Bits::of() and Bits::store() do it.
std::uint64_t wordOf(std::span<const Level> levels);
void storeWord(std::uint64_t word, std::span<Level> levels, Level zero);

// A pattern of bits, which is signed or not as each operation is told. Both operands of an operation have one width,
// and so has its result, which wraps round.
class Bits {
public:
    static constexpr std::size_t wordBits = 64;

    // The low bits of the value, or the value with its sign extended.
    Bits(std::size_t width, std::int64_t value) : width_(width), low_(static_cast<std::uint64_t>(value)) {
        if (isWide()) high_.assign((width - 1) / wordBits, value < 0 ? ~std::uint64_t{0} : 0);
        trim();
    }

    // From elements of bit, or of std_ulogic that are allKnown(), the most significant first.
    static Bits of(std::span<const Level> levels);
    // Writes the low bits, as many as `levels` has and no more than width(). `zero` is the level of '0'.
    void store(std::span<Level> levels, Level zero) const;

    [[nodiscard]] std::size_t width() const { return width_; }
    [[nodiscard]] bool bit(std::size_t at) const { return (word(at / wordBits) >> at % wordBits & 1) != 0; }
    [[nodiscard]] bool topBit() const { return width_ != 0 && bit(width_ - 1); }
    [[nodiscard]] bool isZero() const { return *this == Bits(width_, 0); }

    // The low 64 bits of the number.
    [[nodiscard]] std::int64_t toInteger(bool isSigned) const {
        const bool extend = isSigned && width_ < wordBits && topBit();
        return static_cast<std::int64_t>(extend ? low_ | ~std::uint64_t{0} << width_ : low_);
    }
    // Extends the number, or keeps its low bits.
    [[nodiscard]] Bits resized(std::size_t width, bool isSigned) const {
        return isWide() ? resizedWide(width, isSigned) : Bits(width, toInteger(isSigned), isSigned && topBit());
    }
    // Whether so many bits can hold the number.
    [[nodiscard]] bool fits(std::size_t width, bool isSigned) const {
        return width >= width_ || resized(width, isSigned).resized(width_, isSigned) == *this;
    }

    friend Bits operator+(Bits a, const Bits& b) {
        a.add(b, false);
        return a;
    }
    friend Bits operator-(Bits a, const Bits& b) {
        a.add(b, true);
        return a;
    }
    friend Bits operator-(const Bits& a) { return Bits(a.width_, 0) - a; }
    friend Bits operator*(const Bits& a, const Bits& b) {
        return a.isWide() ? a.timesWide(b) : Bits(a.width_, static_cast<std::int64_t>(a.low_ * b.low_));
    }
    friend bool operator==(const Bits&, const Bits&) = default;

    [[nodiscard]] std::strong_ordering compare(const Bits& other, bool isSigned) const;

    // The quotient is rounded towards zero, so the remainder has the dividend's sign. The divisor is not zero.
    struct Division;
    [[nodiscard]] Division dividedBy(const Bits& divisor, bool isSigned) const;

private:
    Bits(std::size_t width, std::int64_t low, bool ones) : Bits(width, ones ? -1 : 0) {
        low_ = static_cast<std::uint64_t>(low);
        trim();
    }

    [[nodiscard]] bool isWide() const { return width_ > wordBits; }
    [[nodiscard]] std::size_t words() const { return high_.size() + 1; }
    [[nodiscard]] std::uint64_t word(std::size_t at) const { return at == 0 ? low_ : high_[at - 1]; }
    std::uint64_t& word(std::size_t at) { return at == 0 ? low_ : high_[at - 1]; }

    void trim() {
        if (width_ % wordBits != 0 || width_ == 0) word(high_.size()) &= (std::uint64_t{1} << width_ % wordBits) - 1;
    }
    void add(const Bits& other, bool subtract);
    [[nodiscard]] Bits resizedWide(std::size_t width, bool isSigned) const;
    [[nodiscard]] Bits timesWide(const Bits& other) const;
    [[nodiscard]] Division dividedUnsigned(const Bits& divisor) const;

    // The bits above the width are zero.
    std::size_t width_;
    std::uint64_t low_;
    std::vector<std::uint64_t> high_;
};

struct Bits::Division {
    Bits quotient;
    Bits remainder;
};

} // namespace vsim::rt::packages
