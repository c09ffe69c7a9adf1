// The rows of a vector file, held to the shape that its top and its earlier rows have shown.
#include "vhdl-rt/vectors/bad_row.h"
#include "vhdl-rt/vectors/spelling.h"

#include <fmt/core.h>

namespace vsim::rt {
namespace {

class FileRows final : public Rows {
public:
    FileRows(const Design& design, Harness& harness, std::unique_ptr<TextSource> source, Console& console)
        : design_(design), harness_(harness), lines_(design, harness, std::move(source)),
          preamble_(readPreamble(design, harness, lines_, console)) {
        if (!preamble_.header) return;
        spacers_ = preamble_.header->emptyCells;
        lastCells_ = preamble_.header->filledCells;
        lastExpected_ = std::ranges::any_of(harness.fields, &Field::output);
    }

    [[nodiscard]] std::string name() const override { return lines_.reader().name(); }
    [[nodiscard]] std::optional<double> shareRead() const override { return lines_.reader().shareRead(); }

    bool next(std::byte* inputs, Expectation& expectation) override {
        for (;;) {
            const Kind kind = lines_.next({inputs, expectation.values});
            if (kind == Kind::Row) break;
            if (kind == Kind::EndMark) skipAfterEnd();
            if (kind == Kind::EndMark || kind == Kind::EndOfFile) return finish();
            if (kind == Kind::Other && !saysNothingNew())
                throw explainBadRow(design_, harness_, lines_, preamble_, rows_);
        }
        checkCells(!expectation.values.empty());
        expectation.line = lines_.reader().number();
        ++rows_.count;
        rows_.sawLeadingZero =
            rows_.sawLeadingZero || lines_.line().starts_with("00") || lines_.line().starts_with("01");
        return true;
    }

private:
    using Kind = VectorLines::Kind;

    // Files that were joined repeat their header.
    bool saysNothingNew() {
        const std::string_view text = spelling::trimmed(lines_.clean().text);
        return (preamble_.header && text == spelling::trimmed(preamble_.header->text)) ||
               (preamble_.listsFaults && namesFault(text));
    }

    // A row that has lost as many values as there are outputs would pass for one that expects none.
    void checkCells(bool expects) {
        const std::size_t cells = lines_.filledCells();
        if (lines_.hasEmptyCells()) checkEmptyCells(expects);
        if (expects != lastExpected_ && cells == lastCells_ && cells > 1)
            throw InputError(
                lines_.where(),
                fmt::format("the row has as many cells as the line above, but {} values; a spreadsheet may "
                            "have dropped leading zeros (format the cells as text)",
                            expects ? "more" : "fewer"));
        lastCells_ = cells;
        lastExpected_ = expects;
    }

    // Columns that are empty from the top only set others apart.
    void checkEmptyCells(bool expects) {
        const CleanLine& line = lines_.clean();
        const RowParser& parser = lines_.parser();
        const std::size_t outputs = parser.fullWidth() - parser.required();
        if (rows_.count == 0 && !preamble_.header) {
            const bool inside = line.emptyCells.back().index >= line.emptyCells.size();
            const auto cells = static_cast<std::size_t>(
                std::ranges::count_if(line.text, [](char byte) { return byte == ',' || byte == ';'; }) + 1);
            if (expects || !inside || cells != line.filledCells + outputs) spacers_ = line.emptyCells;
        }
        if (expects && outputs != 0) return;
        for (const CleanLine::Cell& cell : line.emptyCells)
            if (!std::ranges::binary_search(spacers_, cell.index, {}, &CleanLine::Cell::index))
                throw explainEmptyCell(lines_, cell);
    }

    void skipAfterEnd() {
        const std::uint64_t end = lines_.reader().number();
        for (Kind kind = lines_.next(); kind != Kind::EndOfFile; kind = lines_.next())
            if (kind == Kind::Row)
                throw InputError(lines_.where(), fmt::format("a row follows the END on line {}; remove either", end));
    }

    bool finish() {
        for (const Preamble::Count& count : preamble_.counts)
            if (count.value != rows_.count) throw explainCount(lines_.parser(), count, rows_);
        if (rows_.count != 0) return false;
        if (preamble_.titleLine == 0) throw InputError({name()}, "the file holds no vectors");
        throw InputError({name(), preamble_.titleLine},
                         fmt::format("the file holds no vectors, only text such as this line; a row needs {} values "
                                     "for the inputs",
                                     lines_.parser().required()));
    }

    const Design& design_;
    const Harness& harness_;
    VectorLines lines_;
    Preamble preamble_;
    RowsSoFar rows_;
    std::vector<CleanLine::Cell> spacers_;
    // Of the last row, or else of the header.
    std::size_t lastCells_ = 0;
    bool lastExpected_ = false;
};

} // namespace

std::unique_ptr<Rows> readRows(const Design& design, Harness& harness, std::unique_ptr<TextSource> source,
                               Console& console) {
    return std::make_unique<FileRows>(design, harness, std::move(source), console);
}

} // namespace vsim::rt
