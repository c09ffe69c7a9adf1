#include "frontend/text/encoding.h"

#include <algorithm>
#include <array>

namespace vsim::frontend {
namespace {

using Encoding = Decoder::Encoding;

// Without a mark, wide text shows by this many ASCII characters at its start, or else by its share of them.
constexpr std::size_t tellingUnits = 3;
constexpr std::size_t sampledUnits = 1024;

char32_t unitAt(std::string_view bytes, std::size_t at, Encoding encoding) {
    char32_t unit = 0;
    for (std::size_t index = 0; index < encoding.unitBytes; ++index) {
        const std::size_t place = encoding.bigEndian ? index : encoding.unitBytes - 1 - index;
        unit = unit << 8 | static_cast<unsigned char>(bytes[at + place]);
    }
    return unit;
}

bool isIn(std::string_view bytes, Encoding encoding) {
    const std::size_t units = std::min(bytes.size() / encoding.unitBytes, sampledUnits);
    if (units != 0 && unitAt(bytes, 0, encoding) == 0xFEFF) return true;
    std::size_t ascii = 0;
    for (std::size_t index = 0; index < units; ++index) {
        const char32_t unit = unitAt(bytes, index * encoding.unitBytes, encoding);
        if (unit >= '\t' && unit <= '~') ++ascii;
        if (ascii == tellingUnits && index + 1 == ascii) return true;
    }
    return ascii != 0 && (ascii == units || (ascii >= tellingUnits && 4 * ascii >= units));
}

Encoding encodingOf(std::string_view start) {
    constexpr std::array<Encoding, 4> wide{{{4, false}, {4, true}, {2, false}, {2, true}}};
    if (start.starts_with("\xFE\xFF")) return wide.back();
    const auto* const found = std::ranges::find_if(wide, [&](Encoding each) { return isIn(start, each); });
    return found == wide.end() ? Encoding{1} : *found;
}

void appendUtf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    if (code > 0x10FFFF) code = 0xFFFD;
    const int continuations = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(0xFF80 >> continuations | code >> 6 * continuations);
    for (int index = continuations - 1; index >= 0; --index)
        text += static_cast<char>(0x80 | (code >> 6 * index & 0x3F));
}

// Returns how many bytes it has used. Unless they are the `last`, half a surrogate pair waits for the other.
std::size_t appendWide(std::string& text, std::string_view bytes, Encoding encoding, bool last) {
    const std::size_t size = encoding.unitBytes;
    std::size_t at = 0;
    for (; at + size <= bytes.size(); at += size) {
        char32_t code = unitAt(bytes, at, encoding);
        if (code >> 10 == 0xD800 >> 10) {
            const bool hasNext = at + 2 * size <= bytes.size();
            if (!hasNext && !last) break;
            if (hasNext && unitAt(bytes, at + size, encoding) >> 10 == 0xDC00 >> 10) {
                at += size;
                code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(bytes, at, encoding) & 0x3FF));
            }
        }
        appendUtf8(text, code);
    }
    return at;
}

void dropMarks(std::string& text) {
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::size_t kept = 0;
    std::size_t from = 0;
    const auto keepUpTo = [&](std::size_t end) {
        if (kept != from) std::char_traits<char>::move(&text[kept], &text[from], end - from);
        kept += end - from;
    };
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at + mark.size())) {
        if (at != from && text[at - 1] != '\n') continue;
        keepUpTo(at);
        from = at + mark.size();
    }
    keepUpTo(text.size());
    text.resize(kept);
}

} // namespace

void Decoder::decode(std::string_view bytes, std::string& text) {
    if (encoding_.unitBytes == 1) {
        text += bytes;
        return;
    }
    held_ += bytes;
    if (encoding_.unitBytes == 0) {
        const bool isNarrowLine = held_.find('\n') < held_.size() - 1 && held_.find('\0') == std::string::npos;
        if (!bytes.empty() && !isNarrowLine && held_.size() < sampledUnits * sizeof(char32_t)) return;
        encoding_ = encodingOf(held_);
    }
    if (encoding_.unitBytes == 1)
        text += held_;
    else
        held_.erase(0, appendWide(text, held_, encoding_, bytes.empty()));
}

std::string decodeText(std::string bytes) {
    if (const Encoding encoding = encodingOf(bytes); encoding.unitBytes != 1) {
        std::string text;
        text.reserve(bytes.size() / encoding.unitBytes);
        appendWide(text, bytes, encoding, true);
        bytes = std::move(text);
    }
    for (std::size_t at = bytes.find('\r'); at != std::string::npos; at = bytes.find('\r', at + 1))
        if (bytes[at + 1] != '\n') bytes[at] = '\n';
    dropMarks(bytes);
    while (bytes.ends_with('\x1A') || bytes.ends_with('\0')) bytes.pop_back();
    return bytes;
}

} // namespace vsim::frontend
