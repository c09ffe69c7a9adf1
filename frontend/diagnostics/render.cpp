#include "frontend/diagnostics/render.h"

#include "frontend/text/encoding.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::frontend {
namespace {

// How much of a long line is shown, and how much of that comes before the caret.
constexpr std::size_t shownBytes = 120;
constexpr std::size_t leadingBytes = 60;

struct Style {
    std::string_view label;
    std::string_view colour;
};

Style styleOf(Severity severity) {
    switch (severity) {
    case Severity::Note: return {"note:", "1;36"};
    case Severity::Warning: return {"warning:", "1;35"};
    case Severity::Error:
    case Severity::Unwritable: return {"error:", "1;31"};
    case Severity::Unsupported: return {"error: not supported:", "1;31"};
    }
    return {};
}

std::string paint(std::string_view text, std::string_view code, bool colour) {
    return colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

// The size of the printable UTF-8 character that `text` starts with, or 0.
std::size_t printableSize(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return lead >= ' ' && lead != 0x7F ? 1 : 0;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (text.size() < size || !std::ranges::all_of(text.substr(1, size - 1), isContinuation)) return 0;
    const bool isControl = lead == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0;
    return isControl ? 0 : size;
}

// Appends `text` in a form that is safe for a terminal, and returns the number of columns that it takes.
std::size_t appendPrintable(std::string& out, std::string_view text) {
    constexpr std::string_view tab = "    ";
    std::size_t width = 0;
    while (!text.empty()) {
        const std::size_t size = printableSize(text);
        if (size != 0) {
            out += text.substr(0, size);
            ++width;
        } else {
            const std::string shown =
                text[0] == '\t' ? std::string(tab) : fmt::format("<{:02X}>", static_cast<unsigned char>(text[0]));
            out += shown;
            width += shown.size();
        }
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return width;
}

std::string placeOf(const Excerpt& where) {
    std::string place(where.file.empty() ? "vsim" : where.file);
    if (where.line != 0) place += fmt::format(":{}", where.line);
    if (where.line != 0 && where.column != 0) place += fmt::format(":{}", where.column);
    return place + ':';
}

std::string quote(const Excerpt& where, bool colour) {
    const std::string_view line = where.lineText;
    const std::size_t caret = std::min<std::size_t>(std::max(where.column, 1U) - 1, line.size());
    std::size_t first = line.size() > shownBytes && caret > leadingBytes ? caret - leadingBytes : 0;
    while (first != 0 && first < caret && isContinuation(line[first])) ++first;
    std::size_t last = std::min(line.size(), first + shownBytes);
    while (last < line.size() && last > caret + 1 && isContinuation(line[last])) --last;
    const std::size_t marked = std::min<std::size_t>(where.length, last - caret);

    std::string out = first != 0 ? "..." : "";
    std::size_t indent = out.size();
    indent += appendPrintable(out, line.substr(first, caret - first));
    const std::size_t width = appendPrintable(out, line.substr(caret, marked));
    appendPrintable(out, line.substr(caret + marked, last - caret - marked));
    out += last < line.size() ? "...\n" : "\n";
    if (where.column == 0) return out;
    const std::string marks = '^' + std::string(std::max<std::size_t>(width, 1) - 1, '~');
    return out + std::string(indent, ' ') + paint(marks, "1;32", colour) + '\n';
}

} // namespace

std::string render(const Excerpt& where, Severity severity, std::string_view text, bool colour) {
    const Style style = styleOf(severity);
    std::string out = paint(placeOf(where), "1", colour) + ' ' + paint(style.label, style.colour, colour) + ' ';
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        appendPrintable(out, text.substr(start, end - start));
        out += '\n';
        start = end + 1;
    }
    if (!where.lineText.empty()) out += quote(where, colour);
    return out;
}

} // namespace vsim::frontend
