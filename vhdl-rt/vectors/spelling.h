// Small questions about the text of a vector file.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace vsim::rt::spelling {

constexpr bool isSeparator(char byte) {
    return byte == ' ' || byte == '\t' || byte == ',';
}

constexpr bool isDigit(char byte) {
    return byte >= '0' && byte <= '9';
}

constexpr bool isLetter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

constexpr bool consistsOf(std::string_view text, std::string_view bytes) {
    return text.find_first_not_of(bytes) == std::string_view::npos;
}

constexpr bool isNumber(std::string_view word) {
    return !word.empty() && std::ranges::all_of(word, isDigit);
}

constexpr bool isBinary(std::string_view word) {
    return !word.empty() && consistsOf(word, "01");
}

// As a spreadsheet saves a long row of bits that it took for a number: 1.01E+35.
constexpr bool isScientific(std::string_view word) {
    const std::size_t exponent = std::min(word.find("E+"), word.find("e+"));
    return exponent != std::string_view::npos && exponent != 0 && isNumber(word.substr(exponent + 2)) &&
           consistsOf(word.substr(0, exponent), "0123456789.");
}

// A cell whose formula failed, such as #N/A or #DIV/0!.
constexpr bool startsErrorCell(std::string_view text) {
    const std::string_view cell = text.substr(0, text.find_first_of(" \t,;\""));
    return cell == "#N/A" || cell == "#NAME?" || cell == "#DIV/0!" || cell == "#REF!" || cell == "#VALUE!" ||
           cell == "#NUM!" || cell == "#NULL!" || cell == "#SPILL!" || cell == "#ERROR!";
}

// Of either kind that is never a value.
constexpr bool startsComment(std::string_view text) {
    return text.starts_with('#') ? !startsErrorCell(text) : text.starts_with("//");
}

constexpr bool startsCharacterLiteral(std::string_view text) {
    return text.size() >= 3 && text[0] == '\'' && text[2] == '\'';
}

constexpr std::string_view trimmed(std::string_view text) {
    while (!text.empty() && isSeparator(text.front())) text.remove_prefix(1);
    while (!text.empty() && isSeparator(text.back())) text.remove_suffix(1);
    return text;
}

inline std::vector<std::string_view> wordsOf(std::string_view text) {
    std::vector<std::string_view> words;
    for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(words.back().size())))
        words.emplace_back(text.begin(), std::ranges::find_if(text, isSeparator));
    return words;
}

} // namespace vsim::rt::spelling
