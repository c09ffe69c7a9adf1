#include "elaborate/verilog/behaviour/literals.h"

#include "elaborate/verilog/logic/words.h"

#include <cmath>
#include <ranges>

namespace vsim::elaborate::verilog {
namespace {

// With no more bits than it needs, and at least one.
Bits decimalBits(std::string_view digits) {
    Bits bits{low};
    for (const char digit : digits) {
        if (digit == '_') continue;
        int carry = digit - '0';
        for (std::size_t index = 0; index < bits.size() || carry != 0; ++index, carry >>= 1) {
            if (index == bits.size()) bits.push_back(low);
            carry += bits[index] == high ? 10 : 0;
            bits[index] = (carry & 1) != 0 ? high : low;
        }
    }
    return bits;
}

Bits basedBits(char base, std::string_view digits) {
    if (base == 'd' && digits != "x" && digits != "z") return decimalBits(digits);
    const std::size_t each = base == 'b' ? 1 : base == 'o' ? 3 : 4;
    Bits bits;
    for (const char digit : digits | std::views::reverse) {
        const int value = digit <= '9' ? digit - '0' : digit - 'a' + 10;
        for (std::size_t index = 0; index < each; ++index)
            bits.push_back(digit == 'x' ? unknown : digit == 'z' ? floating : (value >> index & 1) != 0 ? high : low);
    }
    return bits;
}

// A width of 0 is that of an integer, or more if the digits need it.
Value basedValue(std::string_view text, std::size_t width) {
    const bool isSigned = text.starts_with('s');
    if (isSigned) text.remove_prefix(1);
    Bits bits = basedBits(text.front(), text.substr(1));
    const bool isUnknown = bits.back() == unknown || bits.back() == floating;
    if (width == 0) width = std::max<std::size_t>(integerWidth, bits.size());
    return {words::resized(std::move(bits), width, isUnknown), isSigned};
}

Value stringValue(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool isEscaped = text[at] == '\\';
        const char next = text[at += isEscaped ? 1 : 0];
        bytes += isEscaped && next == 'n' ? '\n' : isEscaped && next == 't' ? '\t' : next;
    }
    if (bytes.empty()) bytes += '\0';
    Value value;
    for (const char byte : bytes | std::views::reverse)
        std::ranges::copy(words::ofInteger(byte, 8), std::back_inserter(value.bits));
    return value;
}

} // namespace

Value realValue(double real) {
    constexpr double largest = 9e18;
    return {words::ofInteger(std::abs(real) < largest ? std::llround(real) : 0, 64), true, real};
}

Value literalValue(const Context& context, const Node& literal) {
    constexpr std::size_t longestDecimal = 10'000;
    std::string text(context.text(literal.is(Production::Sized) ? literal[1] : literal));
    const std::size_t mostDigits =
        literal.is(TokenKind::Number) || text.starts_with('d') ? longestDecimal : widestValue;
    if (text.size() > mostDigits + (literal.is(TokenKind::Number) ? 0 : 1))
        context.fail(literal, messages::limit, mostDigits, "digits");
    if (literal.is(TokenKind::String)) return stringValue(text);
    if (literal.is(TokenKind::Based)) return basedValue(text, 0);
    if (literal.is(TokenKind::Fraction)) {
        std::erase(text, '_');
        return realValue(std::strtod(text.c_str(), nullptr));
    }
    if (literal.is(TokenKind::Number)) {
        Bits bits = decimalBits(text);
        bits.resize(std::max<std::size_t>(integerWidth, bits.size() + 1), low);
        return {std::move(bits), true};
    }
    const auto width = words::toInteger(literalValue(context, literal[0]).bits, false);
    if (width == 0) context.fail(literal[0], messages::notPositive);
    if (!width || *width > widestValue) context.fail(literal[0], messages::limit, widestValue, "bits");
    return basedValue(text, *width);
}

} // namespace vsim::elaborate::verilog
