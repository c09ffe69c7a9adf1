// A whole array written as one number.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vsim::rt {

// Whether the word is written as 0x1F, x"1F", 8'h1F, 0b11, b"11" or 2'b11.
bool isBitString(std::string_view word);

// Its `width` binary digits, or nothing if it is no such number or does not fit.
std::optional<std::string> bitsOf(std::string_view word, std::size_t width);

} // namespace vsim::rt
