// A line of a vector file without what editors, spreadsheets and pattern generators put around its values.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vsim::rt {

// What is removed becomes spaces, so an offset means the same here as in the file.
struct CleanLine {
    struct Cell {
        // From 0.
        std::size_t index = 0;
        std::size_t offset = 0;
    };

    void assign(std::string_view line, bool startsInComment);

    // The values after the label.
    [[nodiscard]] std::string_view row() const { return std::string_view(values).substr(labelSize); }

    // Without /* comments */, and with typographic spaces, dashes and quotes as ASCII.
    std::string text;
    bool endsInComment = false;

    // Without other comments, quotes, brackets and separators too.
    std::string values;
    // The bytes of a label such as "test 3:", or 0.
    std::size_t labelSize = 0;

    // Of the cells between commas or semicolons: how many hold something, and the empty ones before the last of those.
    std::size_t filledCells = 0;
    std::vector<Cell> emptyCells;
};

} // namespace vsim::rt
