#include "vhdl-rt/vectors/bad_row.h"

#include "vhdl-rt/vectors/header.h"
#include "vhdl-rt/vectors/spelling.h"

#include <fmt/core.h>

#include <ranges>

namespace vsim::rt {
namespace {

using namespace spelling;

constexpr std::string_view eatenZeros = "a spreadsheet may have dropped leading zeros (format the cells as text)";
constexpr std::string_view transposed = "the file seems to have one row per input, but needs one row per vector";

// Whether the word is bits as a number would be written.
bool lacksZeros(std::string_view word) {
    return isBinary(word) && (word.size() == 1 || word.front() == '1');
}

std::string causeOfWidth(const Harness& harness, const RowParser& parser, std::size_t found) {
    const auto fitsWith = [&](std::size_t more, std::size_t fewer) {
        return found + more == parser.required() + fewer || found + more == parser.fullWidth() + fewer;
    };
    if (!harness.clocks.empty() && fitsWith(0, harness.clocks.size()))
        return "a clock has no column, unless a header or --clock none makes it an input like any other";
    if (found + 1 == parser.required()) return "the row is short, and a value seems to be missing";
    if (fitsWith(1, 0) && fitsWith(0, 1)) return "a value seems to be missing, or there is one too many";
    if (fitsWith(1, 0)) return "the row is short, and a value seems to be missing";
    if (fitsWith(0, 1)) return "there seems to be a value too many";
    if (found > parser.required() && found < parser.fullWidth()) return "some expected outputs seem to be missing";
    return fmt::format("the row is too {}, so the vectors may be for another circuit",
                       found < parser.required() ? "short" : "long");
}

class BadRow {
public:
    BadRow(const Design& design, const Harness& harness, VectorLines& lines, const RowsSoFar& before)
        : design_(design), harness_(harness), lines_(lines), parser_(lines.parser()), before_(before),
          problem_(lines.problem()), where_(lines.where(problem_.offset)), words_(lines.words()) {}

    InputError explain(const Preamble& preamble) {
        if (lines_.line().find('\0') != std::string_view::npos)
            return {where_, "the line holds NUL bytes; the file is damaged, or part of it was saved as UTF-16"};
        if (const auto word = std::ranges::find_if(words_, isScientific); word != words_.end())
            return {where_, fmt::format("a spreadsheet seems to have made the number {} of bits, which are lost; "
                                        "format the cells as text",
                                        *word)};
        if (startsErrorCell(lines_.line().substr(std::min(problem_.offset, lines_.line().size()))))
            return {where_, "this cell holds a spreadsheet's error in place of a value"};
        if (!looksLikeValues(harness_, lines_)) return explainText();
        if (const auto cell = preamble.header ? emptyCellUnder(*preamble.header) : std::nullopt)
            return explainEmptyCell(lines_, *cell);
        if (lines_.hasEmptyCells() && problem_.size == 0 && problem_.found < parser_.fullWidth())
            return explainEmptyCell(lines_, lines_.clean().emptyCells.back());
        if (isNumbered())
            return withCause("the row seems to start with its number; put a colon after that, or remove it");
        return problem_.size == 0 ? explainWidth(preamble) : explainValue();
    }

private:
    [[nodiscard]] InputError withCause(std::string_view cause) const {
        return {where_, fmt::format("{}; {}", parser_.describe(problem_, where_.lineText), cause)};
    }

    std::optional<CleanLine::Cell> emptyCellUnder(const CleanLine& header) {
        const CleanLine& line = lines_.clean();
        if (line.filledCells >= header.filledCells) return {};
        for (const CleanLine::Cell& cell : line.emptyCells)
            if (!std::ranges::binary_search(header.emptyCells, cell.index, {}, &CleanLine::Cell::index)) return cell;
        const std::size_t last = line.text.find_last_not_of(" \t");
        if (!consistsOf(line.text.substr(last, 1), ",;")) return {};
        return CleanLine::Cell{line.filledCells + line.emptyCells.size(), last};
    }

    InputError explainText() {
        if (PortNames(design_).isHeader(lines_.clean().text))
            return {lines_.where(), "this looks like a header, but that must come before the first row"};
        if (problem_.size != 0) return withCause("this seems to be text among the rows, and a comment starts with #");
        return {where_, "this seems to be text among the rows; a comment starts with #"};
    }

    [[nodiscard]] InputError explainValue() const {
        const char letter = where_.lineText[problem_.offset];
        if (problem_.size == 1 && consistsOf({&letter, 1}, "OoI"))
            return withCause(fmt::format("it is the letter {}, and not the digit {}", letter, letter == 'I' ? 1 : 0));
        if (before_.count == 0 && words_.size() > 1 && !isNumber(words_[0]) && PortNames(design_).contains(words_[0]))
            return withCause(transposed);
        return {where_, parser_.describe(problem_, where_.lineText)};
    }

    bool isNumbered() {
        if (words_.size() < 2 || (words_[0] != std::to_string(before_.count) && //
                                  words_[0] != std::to_string(before_.count + 1)))
            return false;
        // Among single bits a first 0 or 1 says nothing.
        if (words_[0].size() == 1 && isBinary(words_[0]) && (words_[1].size() == 1 || before_.count != 0)) return false;
        std::vector<std::byte> inputs(harness_.inputs.rowBytes);
        std::vector<std::int64_t> expected;
        const std::string_view rest = trimmed(lines_.clean().row()).substr(words_[0].size());
        return !parser_.parse(rest, {inputs.data(), expected});
    }

    // A first row that is a lone number has passed for a count, which the rest of the file may disprove.
    InputError explainWidth(const Preamble& preamble) {
        const bool eaten = problem_.found < parser_.fullWidth() && !before_.sawLeadingZero &&
                           std::ranges::all_of(words_, lacksZeros) &&
                           (words_.size() == 1 || std::ranges::any_of(words_, [](auto w) { return w.size() > 1; }));
        std::string cause = causeOfWidth(harness_, parser_, problem_.found);
        if (eaten)
            cause = problem_.found + 1 == parser_.required() ? fmt::format("{}; {}", cause, eatenZeros) : eatenZeros;
        if (before_.count != 0 && preamble.counts.empty()) return withCause(cause);

        const Rest rest = survey();
        std::uint64_t rows = before_.count + rest.lines;
        const Preamble::Count* blamed = nullptr;
        for (const Preamble::Count& count : preamble.counts | std::views::reverse) {
            if (count.value == rows || !isBinary(count.digits)) break;
            if (!eaten && count.digits.size() != problem_.found) break;
            blamed = &count;
            ++rows;
        }
        if (before_.count == 0 && rest.sameWidth && rows > 1 &&
            (rows == parser_.required() || rows == parser_.fullWidth()))
            cause = transposed;
        if (blamed != nullptr) {
            where_ = blamed->where;
            problem_ = {.found = blamed->digits.size()};
        }
        return withCause(cause);
    }

    // From the bad line on.
    struct Rest {
        std::uint64_t lines = 1;
        bool sameWidth = true;
    };

    Rest survey() {
        using Kind = VectorLines::Kind;
        constexpr std::uint64_t mostLines = 1'000'000;
        Rest rest;
        lines_.stopWaiting();
        for (Kind kind = lines_.next(); kind != Kind::EndOfFile && kind != Kind::EndMark && rest.lines < mostLines;
             kind = lines_.next()) {
            if (kind == Kind::Comment) continue;
            ++rest.lines;
            rest.sameWidth = rest.sameWidth && kind == Kind::Other && lines_.problem().found == problem_.found;
        }
        return rest;
    }

    const Design& design_;
    const Harness& harness_;
    VectorLines& lines_;
    const RowParser& parser_;
    const RowsSoFar& before_;
    RowParser::Problem problem_;
    Where where_;
    // They last until the survey.
    std::vector<std::string_view> words_;
};

} // namespace

InputError explainBadRow(const Design& design, const Harness& harness, VectorLines& lines, const Preamble& preamble,
                         const RowsSoFar& before) {
    return BadRow(design, harness, lines, before).explain(preamble);
}

InputError explainEmptyCell(const VectorLines& lines, const CleanLine::Cell& cell) {
    return {lines.where(cell.offset),
            fmt::format("cell {} is empty; give it a value, or - for an output that does not matter", cell.index + 1)};
}

InputError explainCount(const RowParser& parser, const Preamble::Count& count, const RowsSoFar& rows) {
    std::string text =
        fmt::format("a lone number is a count, but {} is neither the width, {}, nor the number of rows, {}",
                    count.digits, parser.required(), rows.count);
    if (!isBinary(count.digits)) return {count.where, text};
    text += "; or else " + parser.describe({.found = count.digits.size()}, {});
    if (count.digits.size() < parser.required() && !rows.sawLeadingZero) text += fmt::format(", and {}", eatenZeros);
    return {count.where, text};
}

} // namespace vsim::rt
