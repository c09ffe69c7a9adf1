#include "tools/vsim/system/text.h"

#include "frontend/text/encoding.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace vsim::cli {
namespace {

// Takes the first character off `bytes`.
char32_t takeCharacter(std::string_view& bytes) {
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    const auto first = static_cast<unsigned char>(bytes.front());
    const auto length = static_cast<std::size_t>(std::countl_one(first));
    if (length >= 2 && length <= 4 && length <= bytes.size() &&
        std::ranges::all_of(bytes.substr(1, length - 1), frontend::isContinuation)) {
        char32_t code = first & 0x7F >> length;
        for (const char byte : bytes.substr(1, length - 1)) code = code << 6 | (byte & 0x3F);
        if (code >= least[length] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF)) {
            bytes.remove_prefix(length);
            return code;
        }
    }
    bytes.remove_prefix(1);
    return first;
}

// `spelling` is the bytes that takeCharacter() took.
void appendCharacter(std::string& text, char32_t code, std::string_view spelling) {
    if (code < 0x80 || spelling.size() > 1)
        text += spelling;
    else
        text += {static_cast<char>(0xC0 | code >> 6), static_cast<char>(0x80 | (code & 0x3F))};
}

std::string recode(std::string_view bytes, bool (*isEscaped)(char32_t)) {
    std::string text;
    while (!bytes.empty()) {
        const std::string_view before = bytes;
        const char32_t code = takeCharacter(bytes);
        if (isEscaped(code))
            text += fmt::format("\\x{:02X}", static_cast<std::uint32_t>(code));
        else
            appendCharacter(text, code, before.substr(0, before.size() - bytes.size()));
    }
    return text;
}

} // namespace

std::string asUtf8(std::string_view bytes) {
    return recode(bytes, [](char32_t) { return false; });
}

std::string printable(std::string_view bytes) {
    return recode(bytes, [](char32_t code) {
        return (code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0) || code == 0xFFFE || code == 0xFFFF;
    });
}

std::string forXml(std::string_view bytes) {
    std::string text;
    for (const char letter : printable(bytes)) {
        switch (letter) {
        case '<': text += "&lt;"; break;
        case '>': text += "&gt;"; break;
        case '&': text += "&amp;"; break;
        case '"': text += "&quot;"; break;
        case '\t': text += "&#9;"; break;
        default: text += letter;
        }
    }
    return text;
}

std::string forShell(const std::string& word) {
    const auto isPlain = [](unsigned char letter) { return std::isalnum(letter) || std::strchr("_-+=./:,", letter); };
    if (!word.empty() && std::ranges::all_of(word, isPlain)) return word;
    std::string text = "'";
    for (const char letter : word) text += letter == '\'' ? "'\\''" : std::string{letter};
    return text + '\'';
}

std::string commandText(std::span<const std::string> words, std::string_view command) {
    std::string text = command.empty() ? "vsim" : fmt::format("vsim {}", command);
    for (const std::string& word : words) text += ' ' + forShell(word);
    return text;
}

void LineSplitter::add(std::string_view bytes) {
    while (!bytes.empty()) {
        const auto end = std::ranges::find_if(bytes, [](char byte) { return byte == '\n' || byte == '\r'; });
        const auto length = static_cast<std::size_t>(end - bytes.begin());
        line_ += bytes.substr(0, std::min(length, longest_ - line_.size()));
        if (length == bytes.size()) return;
        if (!line_.empty()) take_(line_);
        line_.clear();
        bytes.remove_prefix(length + 1);
    }
}

} // namespace vsim::cli
