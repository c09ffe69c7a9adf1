// Spells rows of values, for stdout and for recordings.
#pragma once

#include "vhdl-rt/vectors/rows.h"

namespace vsim::rt {

class RowWriter {
public:
    enum class Style : std::uint8_t {
        // Neighbouring one-bit ports run together.
        Text,
        // A word for each name, so spelled that it reads back.
        Words,
        // The same as cells of CSV.
        Cells,
    };

    // The columns must outlast it.
    RowWriter(const Design& design, const Columns& columns, Style style, bool fourValued);

    // Of each port whose columns are all there in order, and else of each column.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    void append(const std::byte* row, std::string& line) const;

    [[nodiscard]] const Alphabet& alphabet(std::size_t column) const { return alphabets_[column]; }
    // Whether a column's value follows the one before it without a gap.
    [[nodiscard]] bool joins(std::size_t column) const { return layout_[column].gap == '\0'; }

private:
    struct Slot {
        // What comes before the value, if anything.
        char gap = '\0';
        // Whether the value is a bit, and is written as its letter.
        bool plain = false;
    };

    const std::vector<Column>& columns_;
    Style style_;
    Alphabets alphabets_;
    std::vector<Slot> layout_;
    std::vector<std::string> names_;
};

// A name as a cell of CSV, which no spreadsheet takes for a formula.
std::string csvHeading(std::string_view name);

} // namespace vsim::rt
