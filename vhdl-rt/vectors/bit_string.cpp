#include "vhdl-rt/vectors/bit_string.h"

#include "vhdl-rt/vectors/spelling.h"

namespace vsim::rt {
namespace {

struct BitString {
    std::string_view digits;
    bool hexadecimal = false;
};

std::optional<BitString> bitStringOf(std::string_view word) {
    if (word.size() < 3) return {};
    char base = word[1];
    std::string_view digits = word.substr(2);
    if (const std::size_t tick = word.find('\''); tick < word.size() - 2 && spelling::isNumber(word.substr(0, tick))) {
        base = (word[tick + 1] | 0x20) == 'h' ? 'x' : word[tick + 1];
        digits = word.substr(tick + 2);
    } else if (word[1] == '"' && word.back() == '"') {
        base = word[0];
        digits.remove_suffix(1);
    } else if (word[0] != '0') {
        return {};
    }
    const bool hexadecimal = (base | 0x20) == 'x';
    if (spelling::consistsOf(digits, "_") || (!hexadecimal && (base | 0x20) != 'b') ||
        !spelling::consistsOf(digits, hexadecimal ? "0123456789abcdefABCDEF_" : "01_"))
        return {};
    return BitString{digits, hexadecimal};
}

} // namespace

bool isBitString(std::string_view word) {
    return bitStringOf(word).has_value();
}

std::optional<std::string> bitsOf(std::string_view word, std::size_t width) {
    const auto number = bitStringOf(word);
    if (!number) return {};
    std::string bits(width, '0');
    for (const char digit : number->digits) {
        if (digit == '_') continue;
        const int value = spelling::isDigit(digit) ? digit - '0' : (digit | 0x20) - 'a' + 10;
        for (int bit = number->hexadecimal ? 3 : 0; bit >= 0; --bit)
            bits += static_cast<char>('0' + (value >> bit & 1));
    }
    if (bits.find('1') < bits.size() - width) return {};
    return bits.substr(bits.size() - width);
}

} // namespace vsim::rt
