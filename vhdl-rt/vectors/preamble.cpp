#include "vhdl-rt/vectors/preamble.h"

#include "vhdl-rt/vectors/header.h"
#include "vhdl-rt/vectors/spelling.h"

#include <fmt/core.h>

#include <utility>

namespace vsim::rt {
namespace {

using namespace spelling;
using Kind = VectorLines::Kind;

// Whether a row has this many words if each port is one, with or without the outputs.
bool isWordPerPort(const Harness& harness, std::size_t words) {
    std::size_t inputs = 0;
    std::size_t all = 0;
    for (const Field& field : harness.fields) {
        if (!field.startsPort) continue;
        ++all;
        if (!field.output) ++inputs;
    }
    return words == inputs || words == all;
}

// Bits with a slip among them, and not a name such as b01.
bool isMistypedBits(std::string_view word, std::size_t width) {
    const auto bits = std::ranges::count_if(word, [](char byte) { return byte == '0' || byte == '1'; });
    const bool mayBeName = isLetter(word.front()) && !consistsOf(word.substr(0, 1), "OoIl") && word.size() != width;
    return consistsOf(word, "01OoIl") ? bits != 0 : 2 * bits > std::ssize(word) && !mayBeName;
}

// Whether a label is like "3" or "test 3", and not like "Inputs".
bool isNumbered(const CleanLine& line) {
    const auto words = wordsOf(std::string_view(line.values).substr(0, line.labelSize));
    return !words.empty() && words.size() <= 2 && isDigit(words.back().back());
}

void refuseBinary(VectorLines& lines) {
    const auto refuse = [&](std::string_view text) { throw InputError({lines.reader().name()}, std::string(text)); };
    const std::string_view line = lines.line();
    if (lines.reader().number() == 1) {
        if (line.starts_with("PK\3\4") || line.starts_with("\xD0\xCF\x11\xE0"))
            refuse("this is a workbook or an archive, and not text; save the sheet as CSV");
        if (line.starts_with("\x1F\x8B")) refuse("this file is compressed; pipe it through zcat, and name - instead");
    }
    if (line.find('\0') != std::string_view::npos)
        refuse(fmt::format("this is no text: line {} holds NUL bytes", lines.reader().number()));
}

class PreambleReader {
public:
    PreambleReader(const Design& design, Harness& harness, VectorLines& lines, Console& console)
        : design_(design), harness_(harness), lines_(lines), console_(console) {}

    Preamble read() && {
        Kind kind = lines_.next();
        while (kind != Kind::EndOfFile && belongs(kind)) kind = lines_.next();
        std::erase_if(preamble_.counts, [&](const Preamble::Count& count) {
            return count.value == parser().required() || count.value == parser().fullWidth();
        });
        if (kind == Kind::EndOfFile) return std::move(preamble_);
        if (kind != Kind::EndMark) examineFirstRow(kind);
        lines_.stay();
        return std::move(preamble_);
    }

private:
    [[nodiscard]] const RowParser& parser() const { return lines_.parser(); }
    [[nodiscard]] bool hasHeader() const { return !harness_.header.empty(); }

    // Most files have no header, and a large design has many names.
    const PortNames& names() { return names_ ? *names_ : names_.emplace(design_); }

    Where cleanWhere() {
        Where where = lines_.where();
        where.lineText = lines_.clean().text;
        return where;
    }

    bool belongs(Kind kind) {
        const std::string_view text = trimmed(lines_.clean().text);
        if (marked_ && !text.empty()) return takeHeader();
        if (takesListedNames(kind, text)) return true;
        if (kind == Kind::Comment) return takeComment(text);
        if (!listed_.empty()) return applyAndRetry(std::exchange(listed_, {}));
        if (numberOrName_ && settleNumberOrName()) return true;
        if (kind != Kind::Other) return false;
        if (preamble_.listsFaults && namesFault(text)) return true;
        if (takeCount()) return true;
        if (isHeader(text)) return takeHeader();
        if (looksLikeValues(harness_, lines_)) return false;
        takeTitle();
        return true;
    }

    bool takeComment(std::string_view text) {
        marked_ = text.starts_with(headerMark) && consistsOf(text.substr(headerMark.size()), ";");
        if (text.empty()) return true;
        lastComment_ = cleanWhere();
        const auto words = wordsOf(text.substr(1, text.find(':') - 1));
        listing_ = text.starts_with('*') && text.ends_with(':') && words.size() == 2 && sameWord(words[0], "primary") &&
                   (sameWord(words[1], "inputs") || sameWord(words[1], "outputs"));
        return true;
    }

    // Atalanta lists the names under "* Primary inputs :" and "* Primary outputs:".
    bool takesListedNames(Kind kind, std::string_view text) {
        if (!listing_ || kind == Kind::Comment) return false;
        listing_ = !hasHeader() && (names().isHeader(text) || (kind == Kind::Other && lines_.clean().labelSize == 0 &&
                                                               !looksLikeValues(harness_, lines_)));
        if (!listing_) return false;
        listed_.push_back(cleanWhere());
        preamble_.listsFaults = true;
        return true;
    }

    bool applyAndRetry(const std::vector<Where>& header) {
        names().apply(header, harness_);
        lines_.adoptHarness();
        lines_.stay();
        return true;
    }

    // Where ports are called 0 or 1, a short row names one of them again and again.
    bool isHeader(std::string_view text) {
        const auto words = lines_.words();
        const bool bits = std::ranges::all_of(words, isBinary);
        if (bits && (hasHeader() || std::ranges::count(words, "0") > 1 || std::ranges::count(words, "1") > 1))
            return false;
        return names().isHeader(text) && !(hasHeader() && looksLikeValues(harness_, lines_));
    }

    bool takeHeader() {
        marked_ = false;
        if (preamble_.header && trimmed(preamble_.header->text) == trimmed(lines_.clean().text)) return true;
        if (hasHeader()) throw InputError(lines_.where(), "this is a second header; all names must be on one line");
        names().apply(std::vector{cleanWhere()}, harness_);
        lines_.adoptHarness();
        preamble_.header = lines_.clean();
        doubtfulTitle_.reset();
        return true;
    }

    bool takeCount() {
        constexpr std::size_t mostDigits = 12;
        constexpr std::size_t mostCounts = 2;
        const auto words = lines_.words();
        if (words.size() != 1 || lines_.clean().labelSize != 0 || !isNumber(words[0]) || words[0].starts_with('0') ||
            words[0].size() > mostDigits || preamble_.counts.size() == mostCounts)
            return false;
        const bool mayBeHeader = !hasHeader() && names().contains(words[0]);
        if (mayBeHeader && parser().required() <= 1) return false;
        const std::string digits(words[0]);
        preamble_.counts.push_back({cleanWhere(), digits, std::stoull(digits)});
        numberOrName_ = mayBeHeader;
        return true;
    }

    // A number that names a port was the header if a single bit comes under it.
    bool settleNumberOrName() {
        numberOrName_ = false;
        if (trimmed(lines_.clean().row()).size() != 1 || !parser().isValue(trimmed(lines_.clean().row()))) return false;
        const Where header = preamble_.counts.back().where;
        preamble_.counts.pop_back();
        return applyAndRetry({header});
    }

    void takeTitle() {
        refuseBinary(lines_);
        if (preamble_.titleLine == 0) preamble_.titleLine = lines_.reader().number();
        const auto words = lines_.words();
        const auto isValue = [&](std::string_view word) { return parser().isValue(word); };
        const bool labelledValues = lines_.clean().labelSize != 0 && std::ranges::any_of(words, isValue);
        if (hasHeader() || isWordPerPort(harness_, words.size()) || (labelledValues && lines_.problem().found > 1))
            doubtfulTitle_ = lines_.where();
    }

    void examineFirstRow(Kind kind) {
        if (doubtfulTitle_)
            console_.note(*doubtfulTitle_, "this line is neither a row nor the header, so it is taken as a title");
        if (lines_.clean().labelSize != 0) settleColon(kind);
        if (hasHeader() || kind != Kind::Row) return;
        const auto words = lines_.words();
        if (std::ranges::none_of(words, isBinary) && headerOf(lines_.clean().text))
            console_.warning(lines_.where(), fmt::format("this line names ports, but can be a row and is read as one; "
                                                         "if it is the header, put '{}' above it",
                                                         headerMark));
        if (lastComment_) warnOfHiddenHeader(*lastComment_);
    }

    // The harness that a line would give as the header.
    std::optional<Harness> headerOf(std::string_view text) {
        if (!names().isHeader(text)) return {};
        Harness trial = harness_;
        try {
            names().apply(text, trial);
        } catch (const InputError&) {
            return {};
        }
        return trial;
    }

    void warnOfHiddenHeader(const Where& comment) {
        const std::string_view text = comment.lineText;
        const auto trial = headerOf(text.substr(std::min(text.find_first_not_of("#/*- \t"), text.size())));
        if (trial && trial->inputs.all.size() == harness_.inputs.all.size() &&
            !std::ranges::equal(trial->inputs.all, harness_.inputs.all, {}, &Column::net, &Column::net))
            console_.warning(comment, "this comment has the inputs in another order than the port list, which the rows "
                                      "are taken to follow; to make it the header, remove its comment sign");
    }

    // What stands before a colon is a label, unless it is just the inputs and the row needs them.
    void settleColon(Kind kind) {
        const CleanLine& line = lines_.clean();
        std::vector<std::byte> inputs(harness_.inputs.rowBytes);
        std::vector<std::int64_t> expected;
        const std::string_view label = trimmed(std::string_view(line.values).substr(0, line.labelSize));
        if (line.text[line.labelSize - 1] != ':' || parser().parse(label, {inputs.data(), expected}) ||
            !expected.empty() || parser().parse(line.values, {inputs.data(), expected}))
            return;
        if (kind != Kind::Row) return lines_.takeLabelsAsValues(true);
        if (parser().hasOnlyBits() && label.size() > 1)
            throw InputError(lines_.where(), fmt::format("'{}' could be the row's number or its inputs; remove the "
                                                         "number, or set the outputs off by a space or a bar",
                                                         label));
    }

    const Design& design_;
    Harness& harness_;
    VectorLines& lines_;
    Console& console_;
    std::optional<PortNames> names_;
    Preamble preamble_;

    bool marked_ = false;
    bool listing_ = false;
    std::vector<Where> listed_;
    // Whether the last count also names a port.
    bool numberOrName_ = false;
    std::optional<Where> lastComment_;
    // One that has the shape of a header or of a row.
    std::optional<Where> doubtfulTitle_;
};

} // namespace

Preamble readPreamble(const Design& design, Harness& harness, VectorLines& lines, Console& console) {
    return PreambleReader(design, harness, lines, console).read();
}

bool looksLikeValues(const Harness& harness, VectorLines& lines) {
    const RowParser& parser = lines.parser();
    if (lines.clean().labelSize != 0 && !isNumbered(lines.clean())) return false;
    const auto words = lines.words();
    if (!words.empty() && startsErrorCell(words.front())) return true;
    const auto isValueLike = [&](std::string_view word) {
        return parser.isValue(word) || isNumber(word.substr(word.starts_with('-') ? 1 : 0)) || isScientific(word) ||
               isMistypedBits(word, parser.required());
    };
    const auto values = std::ranges::count_if(words, isValueLike);
    if (values == 0) return false;
    // The inputs are all there, and something odd follows.
    if (lines.problem().found >= parser.required() && parser.required() > 2 && isValueLike(words.front())) return true;
    if (!parser.hasOnlyBits() && 2 * values == std::ssize(words)) return isWordPerPort(harness, words.size());
    return 2 * values > std::ssize(words);
}

bool namesFault(std::string_view line) {
    line = trimmed(line);
    return line.find(':') == std::string_view::npos && (line.ends_with("/0") || line.ends_with("/1"));
}

} // namespace vsim::rt
