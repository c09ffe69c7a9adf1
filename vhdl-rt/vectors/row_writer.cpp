#include "vhdl-rt/vectors/row_writer.h"

#include "vhdl-rt/vectors/block.h"

#include <algorithm>
#include <utility>

namespace vsim::rt {
namespace {

std::string csvCell(std::string_view text) {
    if (text.find_first_of(",\"\r\n") == std::string_view::npos) return std::string(text);
    std::string cell = "\"";
    for (const char byte : text) cell.append(byte == '"' ? 2 : 1, byte);
    return cell + '"';
}

// How many of the columns, from the first, are all of a port in order; or 0.
std::size_t wholePort(const Design& design, std::span<const Column> columns) {
    const Port& port = design.ports[columns.front().port];
    const std::size_t size = design.type(port.type).scalars;
    if (size > columns.size()) return 0;
    const auto are = [&](const std::vector<NetId>& nets) {
        return std::ranges::equal(columns.first(size), nets, {}, &Column::net);
    };
    return are(port.driven) || are(port.sampled) ? size : 0;
}

} // namespace

RowWriter::RowWriter(const Design& design, const Columns& columns, Style style, bool fourValued)
    : columns_(columns.all), style_(style), alphabets_(design, columns, fourValued) {
    const auto isOneBitPort = [&](std::size_t column) {
        return design.ports[columns_[column].port].type == columns_[column].type;
    };
    for (std::size_t column = 0, nameEnd = 0; column < columns_.size(); ++column) {
        const bool startsName = column == nameEnd;
        if (startsName) {
            const std::size_t size = wholePort(design, std::span(columns_).subspan(column));
            names_.push_back(size == 0 ? columns_[column].name : design.ports[columns_[column].port].name);
            nameEnd += std::max<std::size_t>(size, 1);
        }
        const Alphabet& alphabet = alphabets_[column];
        Slot slot{.plain = alphabet.isBits() && (style == Style::Text || !alphabet.hasPunctuation())};
        if (column != 0) {
            const bool together =
                !startsName || (style == Style::Text && isOneBitPort(column - 1) && isOneBitPort(column));
            if (!together || !slot.plain || !layout_.back().plain)
                slot.gap = startsName && style == Style::Cells ? ',' : ' ';
        }
        layout_.push_back(slot);
    }
}

void RowWriter::append(const std::byte* row, std::string& line) const {
    std::size_t cellStart = line.size();
    bool mayNeedQuotes = false;
    const auto endCell = [&] {
        if (std::exchange(mayNeedQuotes, false)) line.replace(cellStart, line.size(), csvCell(line.substr(cellStart)));
        cellStart = line.size() + 1;
    };
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        const Slot slot = layout_[column];
        const Alphabet& alphabet = alphabets_[column];
        const std::int64_t value = loadValue(row + columns_[column].offset, columns_[column].wide);
        if (slot.gap == ',') endCell();
        if (slot.gap != '\0') line += slot.gap;
        if (slot.plain) {
            line += alphabet.letterOf(static_cast<Level>(value));
        } else {
            line += alphabet.isBits() ? '\'' + alphabet.spell(value) + '\'' : alphabet.spell(value);
            mayNeedQuotes = style_ == Style::Cells;
        }
    }
    endCell();
}

std::string csvHeading(std::string_view name) {
    const bool formula = name.find_first_of("=+-@") == 0;
    return csvCell((formula ? "'" : "") + std::string(name));
}

} // namespace vsim::rt
