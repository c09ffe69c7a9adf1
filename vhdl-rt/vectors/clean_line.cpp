#include "vhdl-rt/vectors/clean_line.h"

#include "vhdl-rt/vectors/spelling.h"

#include <array>

namespace vsim::rt {
namespace {

using namespace spelling;

struct StandIn {
    std::string_view from;
    std::string_view to;
};

// In UTF-8, and then in the Windows code pages.
constexpr auto standIns = std::to_array<StandIn>({
    {"\u00A0", "  "},   {"\u2002", "   "},  {"\u2003", "   "},  {"\u2007", "   "}, {"\u2009", "   "}, {"\u200A", "   "},
    {"\u200B", "   "},  {"\u2060", "   "},  {"\u202F", "   "},  {"\u3000", "   "}, {"\uFEFF", "   "}, {"\u200E", "   "},
    {"\u200F", "   "},  {"\u2013", "  -"},  {"\u2212", "  -"},  {"\u2014", " --"}, {"\u2018", "  '"}, {"\u2019", "'  "},
    {"\u201C", "  \""}, {"\u201D", "\"  "}, {"\u201E", "  \""}, {"\uFF0C", ",  "}, {"\xA0", " "},     {"\x93", "\""},
    {"\x94", "\""},     {"\x96", "-"},      {"\x1A", " "},      {"\f", " "},       {"\v", " "},
});

// Of the UTF-8 character that the text starts with, or 1.
std::size_t characterSize(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t size = lead < 0xC2 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    const auto continues = [](char byte) { return (byte & 0xC0) == 0x80; };
    return size <= text.size() && std::ranges::all_of(text.substr(1, size - 1), continues) ? size : 1;
}

void simplifyCharacters(std::string& text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] >= ' ' && text[at] <= '~') continue;
        const std::string_view rest = std::string_view(text).substr(at);
        const std::string_view character = rest.substr(0, characterSize(rest));
        const auto* const standIn = std::ranges::find(standIns, character, &StandIn::from);
        const bool literal = at != 0 && startsCharacterLiteral(std::string_view(text).substr(at - 1));
        if (standIn != standIns.end() && !literal) std::ranges::copy(standIn->to, &text[at]);
        at += character.size() - 1;
    }
}

// Returns whether the line ends inside one.
bool blankBlockComments(std::string& text, bool inside) {
    if (!inside && text.find("/*") == std::string::npos) return false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::string_view rest = std::string_view(text).substr(at);
        if (inside ? rest.starts_with("*/") : rest.starts_with("/*") && (at == 0 || !isLetter(text[at - 1]))) {
            inside = !inside;
            text.replace(at++, 2, "  ");
        } else if (inside) {
            text[at] = ' ';
        } else if (startsComment(rest) || rest.starts_with("--") || rest.starts_with('*')) {
            break;
        }
    }
    return inside;
}

// The text from an opening quote, if it holds a number such as 1,234.
bool quotesThousands(std::string_view text) {
    const std::string_view cell = text.substr(1, text.find('"', 1) - 1);
    const std::size_t comma = cell.find(',');
    if (comma > 4 || (cell.size() - comma) % 4 != 0 || !consistsOf(cell.substr(0, comma), "-0123456789")) return false;
    for (std::size_t at = comma; at < cell.size(); at += 4)
        if (cell[at] != ',' || !isNumber(cell.substr(at + 1, 3))) return false;
    return true;
}

class ValueCleaner {
public:
    explicit ValueCleaner(CleanLine& line) : line_(line), values_(line.values) {}

    void run() {
        while (at_ < values_.size()) {
            const char byte = values_[at_];
            if (byte == ' ')
                ++at_;
            else if (startsComment(rest()) || byte == '*' || (byte == 'f' && dropFaultCount()))
                values_.resize(at_);
            else if (byte == '#') // A spreadsheet's error stays whole, to be refused.
                keep(std::min(rest().find_first_of(" \t,;\""), rest().size()));
            else if (isDigit(byte) || (!takeQuoted() && !takePunctuation()))
                keep(1);
        }
        std::erase_if(line_.emptyCells, [&](const CleanLine::Cell& cell) { return cell.index > lastFilled_; });
    }

private:
    [[nodiscard]] std::string_view rest() const { return std::string_view(values_).substr(at_); }
    [[nodiscard]] bool atWord() const { return at_ == 0 || values_[at_ - 1] == ' '; }

    void keep(std::size_t count) {
        at_ += count;
        if (filled_) return;
        filled_ = true;
        lastFilled_ = cell_;
        ++line_.filledCells;
    }

    bool blank(std::size_t count) {
        values_.replace(at_, count, count, ' ');
        at_ += count;
        return true;
    }

    // HOPE's log ends each pattern with "12 faults detected".
    bool dropFaultCount() {
        if (line_.labelSize == 0 || !atWord() || !rest().starts_with("faults detected")) return false;
        const std::string_view count = wordsOf(std::string_view(values_).substr(0, at_)).back();
        if (!isNumber(count)) return false;
        at_ = static_cast<std::size_t>(count.data() - values_.data());
        return true;
    }

    bool takeQuoted() {
        if (atWord() && startsCharacterLiteral(rest())) {
            keep(3);
            return true;
        }
        if (atWord() && takeBitString()) return true;
        if (rest().starts_with('"') && atWord() && quotesThousands(rest()))
            std::replace(&values_[at_], &values_[std::min(values_.find('"', at_ + 1), values_.size())], ',', '_');
        // Verilog's 8'hFF keeps its quote.
        if (rest().starts_with('\'') && !atWord() && rest().size() > 1 && isLetter(rest()[1])) return false;
        if (rest().starts_with("=\"")) return blank(2);
        return (rest().starts_with('"') || rest().starts_with('\'')) && blank(1);
    }

    // x"1F", which in a quoted cell is x""1F"".
    bool takeBitString() {
        const char base = values_[at_];
        if ((base | 0x20) != 'x' && (base | 0x20) != 'b') return false;
        const std::size_t quotes = rest().substr(1).starts_with("\"\"") ? 2 : 1;
        const std::size_t end = rest().find_first_not_of("0123456789abcdefABCDEF_", 1 + quotes);
        if (end == std::string_view::npos || end == 1 + quotes || rest()[1] != '"' || rest()[end] != '"') return false;
        blank(quotes - 1);
        values_[at_] = base;
        keep(end + 2 - quotes);
        return true;
    }

    bool takePunctuation() {
        constexpr std::string_view free = "\t|/()[]{}";
        const char byte = values_[at_];
        dashed_ = dashed_ || rest().starts_with("--");
        if (rest().starts_with("->") || rest().starts_with("=>")) return blank(2);
        if (byte == ',' || byte == ';') return endCell();
        if (byte == ':') return line_.labelSize == 0 && !dashed_ && cell_ == 0 ? endLabel() : false;
        if ((byte == '.' || byte == ')') && followsRowNumber()) return endLabel();
        if (byte == '.') return takeZeroFraction();
        if (byte == '(' && takeBracketedNumber()) return true;
        return free.find(byte) != std::string_view::npos && blank(1);
    }

    [[nodiscard]] bool followsRowNumber() const {
        return line_.labelSize == 0 && rest().size() > 1 && isSeparator(rest()[1]) &&
               isNumber(trimmed(std::string_view(line_.text).substr(0, at_)));
    }

    // Underscores are free among bits, but keep (50), an accountant's -50, from passing for 50.
    bool takeBracketedNumber() {
        const std::size_t close = rest().find_first_not_of("0123456789", 1);
        if (close == 1 || close == std::string_view::npos || rest()[close] != ')') return false;
        values_[at_] = values_[at_ + close] = '_';
        keep(close + 1);
        return true;
    }

    // A column that a program holds as reals: 1.0
    bool takeZeroFraction() {
        const std::size_t end = std::min(rest().find_first_not_of('0', 1), rest().size());
        const bool endsWord = end == rest().size() || consistsOf(rest().substr(end, 1), " \t,;\"");
        return at_ != 0 && isDigit(values_[at_ - 1]) && end > 1 && endsWord && blank(end);
    }

    bool endLabel() {
        line_.labelSize = at_ + 1;
        return blank(1);
    }

    bool endCell() {
        if (!filled_ && !dashed_) line_.emptyCells.push_back({cell_, at_});
        ++cell_;
        filled_ = false;
        return blank(1);
    }

    CleanLine& line_;
    std::string& values_;
    std::size_t at_ = 0;
    std::size_t cell_ = 0;
    std::size_t lastFilled_ = 0;
    bool filled_ = false;
    // Whether this may be a comment, which only the widths can tell.
    bool dashed_ = false;
};

} // namespace

void CleanLine::assign(std::string_view line, bool startsInComment) {
    text = line;
    simplifyCharacters(text);
    endsInComment = blankBlockComments(text, startsInComment);
    values = text;
    labelSize = filledCells = 0;
    emptyCells.clear();
    ValueCleaner(*this).run();
    labelSize = std::min(labelSize, values.size());
}

} // namespace vsim::rt
