#include "vhdl-rt/files/scanner.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cctype>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace vsim::rt::files {
namespace {

bool separatesWords(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\xA0';
}

bool continuesName(char c) {
    return c == '_' || std::isalnum(static_cast<unsigned char>(c)) != 0;
}

char lowered(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

template <class Number>
std::optional<Number> parsed(std::string_view text, int base) {
    Number number{};
    if (std::from_chars(text.data(), text.data() + text.size(), number, base).ec != std::errc()) return {};
    return number;
}

} // namespace

std::span<const TimeUnit> timeUnits() {
    constexpr std::int64_t second = 1'000'000'000'000'000;
    static constexpr std::array<TimeUnit, 8> units{{{"fs", 1},
                                                    {"ps", 1'000},
                                                    {"ns", 1'000'000},
                                                    {"us", 1'000'000'000},
                                                    {"ms", second / 1000},
                                                    {"sec", second},
                                                    {"min", 60 * second},
                                                    {"hr", 3600 * second}}};
    return units;
}

Scanner::Scalar Scanner::character() {
    if (position_ == text_.size()) return {};
    return static_cast<std::uint8_t>(text_[position_++]);
}

Scanner::Scalar Scanner::boolean() {
    skipSpace();
    const bool truth = accept("true");
    if ((!truth && !accept("false")) || (position_ < text_.size() && continuesName(text_[position_]))) return {};
    return truth ? 1 : 0;
}

Scanner::Scalar Scanner::integer() {
    skipSpace();
    std::string number;
    if (!signedDigits(number)) return {};
    return parsed<std::int32_t>(number, 10);
}

Scanner::Scalar Scanner::real() {
    skipSpace();
    std::string number;
    if (!signedDigits(number) || !accept(".") || !digits(number.append(".")) || !exponent(number)) return {};
    const double value = std::strtod(number.c_str(), nullptr);
    if (!std::isfinite(value)) return {};
    return std::bit_cast<std::int64_t>(value);
}

Scanner::Scalar Scanner::time() {
    skipSpace();
    std::string number;
    if (!signedDigits(number) || (accept(".") && !digits(number.append("."))) || !exponent(number)) return {};
    const std::size_t afterNumber = position_;
    skipSpace();
    if (position_ == afterNumber) return {};
    for (const auto& [name, femtoseconds] : timeUnits()) {
        if (!accept(name)) continue;
        // A long double has the 64 bits that a time needs.
        const long double value =
            std::round(std::strtold(number.c_str(), nullptr) * static_cast<long double>(femtoseconds));
        if (std::abs(value) >= 0x1p63L) return {};
        return static_cast<std::int64_t>(value);
    }
    return {};
}

bool Scanner::string(std::span<std::uint8_t> to) {
    if (text_.size() - position_ < to.size()) return false;
    std::ranges::copy(text_.substr(position_, to.size()), to.begin());
    position_ += to.size();
    return true;
}

bool Scanner::vector(std::span<std::uint8_t> to, Notation notation) {
    if (!to.empty()) skipSpace();
    bool fits = true;
    for (std::size_t done = 0; done < to.size();) {
        if (done != 0) accept("_");
        const std::size_t count = (to.size() - done - 1) % notation.bitsPerDigit + 1;
        const Digit found = digit(to.subspan(done, count), notation);
        if (found == Digit::Missing) return false;
        fits = fits && found == Digit::Taken;
        done += count;
    }
    return fits;
}

std::string_view Scanner::word(std::size_t limit) {
    skipSpace();
    const std::size_t start = position_;
    while (position_ < text_.size() && position_ - start < limit && !separatesWords(text_[position_])) ++position_;
    return text_.substr(start, position_ - start);
}

Scanner::Scalar Scanner::element(Notation notation) {
    std::uint8_t value = 0;
    if (!vector({&value, 1}, notation)) return {};
    return value;
}

Scanner::Digit Scanner::digit(std::span<std::uint8_t> to, Notation notation) {
    if (position_ == text_.size()) return Digit::Missing;
    const char letter = text_[position_++];
    if (notation.logic && (notation.bitsPerDigit == 1 || letter == 'X' || letter == 'Z')) {
        const std::size_t level = logicLetters.find(letter);
        if (level == std::string_view::npos) return Digit::Missing;
        std::ranges::fill(to, level);
        return Digit::Taken;
    }
    const auto value = parsed<unsigned>({&letter, 1}, 1 << notation.bitsPerDigit);
    if (!value) return Digit::Missing;
    if (*value >> to.size() != 0) return Digit::TooLarge;
    const unsigned zero = notation.logic ? rt::logic::zero : 0;
    for (std::size_t i = 0; i < to.size(); ++i) to[i] = zero + (*value >> (to.size() - 1 - i) & 1U);
    return Digit::Taken;
}

void Scanner::skipSpace() {
    while (position_ < text_.size() && separatesWords(text_[position_])) ++position_;
}

bool Scanner::accept(std::string_view lowerCase) {
    if (!std::ranges::equal(text_.substr(position_, lowerCase.size()), lowerCase, {}, lowered)) return false;
    position_ += lowerCase.size();
    return true;
}

bool Scanner::digits(std::string& number) {
    const auto digitAt = [&](std::size_t at) { return at < text_.size() && text_[at] >= '0' && text_[at] <= '9'; };
    if (!digitAt(position_)) return false;
    while (digitAt(position_)) {
        number += text_[position_++];
        if (digitAt(position_ + 1)) accept("_");
    }
    return true;
}

bool Scanner::signedDigits(std::string& number) {
    if (!accept("+") && accept("-")) number += '-';
    return digits(number);
}

bool Scanner::exponent(std::string& number) {
    return !accept("e") || signedDigits(number += 'e');
}

} // namespace vsim::rt::files
