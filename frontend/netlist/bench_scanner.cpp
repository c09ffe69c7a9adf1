#include "frontend/netlist/bench_scanner.h"

#include <fmt/core.h>

#include <array>

namespace vsim::frontend {
namespace {

constexpr bool endsWord(char c) {
    return c == '(' || c == ')' || c == ',' || c == '=' || c == '\n' || c == '\r';
}

// What word processors and web pages leave behind: no-break spaces, a zero-width space, and a byte-order mark.
constexpr std::array<std::string_view, 4> wideBlanks{"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"};

} // namespace

std::size_t blankLength(std::string_view text) {
    constexpr char dosEndOfFile = '\x1A';
    const char c = text.front();
    if (c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == dosEndOfFile) return 1;
    if (static_cast<unsigned char>(c) >= 0x80)
        for (const std::string_view blank : wideBlanks)
            if (text.starts_with(blank)) return blank.size();
    return 0;
}

std::string describeWord(std::string_view word, bool atEndOfFile) {
    constexpr std::size_t longest = 40;
    if (word.empty()) return atEndOfFile ? "the end of the file" : "the end of the line";
    return fmt::format("'{}{}'", word.substr(0, longest), word.size() > longest ? "..." : "");
}

std::string_view BenchScanner::upcoming() const {
    const std::size_t length = wordLength();
    return text_.substr(next_, length == 0 && !atLineEnd() ? 1 : length);
}

bool BenchScanner::accept(char mark) {
    if (atEnd() || text_[next_] != mark) return false;
    take(1);
    return true;
}

std::string_view BenchScanner::netName() {
    std::size_t end = wordEnd(next_);
    while (end > next_ && text_.substr(end).starts_with('(')) {
        const std::size_t close = wordEnd(end + 1);
        if (!text_.substr(close).starts_with(')')) break;
        end = wordEnd(close + 1);
    }
    return take(end - next_);
}

void BenchScanner::skipLineEnds() {
    while (!atEnd() && atLineEnd()) take(1);
}

void BenchScanner::skipRestOfLine() {
    while (!atLineEnd()) ++next_;
}

std::size_t BenchScanner::wordEnd(std::size_t at) const {
    while (at < text_.size() && !endsWord(text_[at]) && blankLength(text_.substr(at)) == 0) ++at;
    return at;
}

std::string_view BenchScanner::take(std::size_t length) {
    const std::string_view taken = text_.substr(next_, length);
    next_ += length;
    skipBlanks();
    return taken;
}

// A '#' opens a comment only where a word could start, so RD# is a name.
void BenchScanner::skipBlanks() {
    while (!atEnd()) {
        const std::size_t length = blankLength(text_.substr(next_));
        if (length == 0) break;
        next_ += length;
    }
    if (!atEnd() && text_[next_] == '#') skipRestOfLine();
}

} // namespace vsim::frontend
