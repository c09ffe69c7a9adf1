// Changes source text by tokens, so that most of what it makes gets past the parser.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::fuzz {

struct Dialect {
    // What opens a comment that runs to the end of the line.
    std::string_view comment;
    // Words and symbols.
    std::vector<std::string_view> reserved;
    // What may stand in place of a name or a literal: mostly values at some edge.
    std::vector<std::string_view> operands;
    // What may be built around one. `$` is the old operand, and `@` any other.
    std::vector<std::string_view> phrases;
    // Lists of tokens that can mostly stand for each other.
    std::vector<std::vector<std::string_view>> families;
};

// Cuts at spaces. In an operand or a phrase, `~` stands for a space.
std::vector<std::string_view> split(std::string_view list);

std::string mutate(const Dialect& dialect, std::string_view text, std::uint32_t seed);
// Grafts a piece of the donor into the text.
std::string crossOver(const Dialect& dialect, std::string_view text, std::string_view donor, std::uint32_t seed);

} // namespace vsim::fuzz
