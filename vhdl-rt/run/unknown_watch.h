// Notices which columns are neither 0 nor 1, and in which rows.
#pragma once

#include "vhdl-rt/vectors/harness.h"

namespace vsim::rt {

// Whether the type is std_ulogic or a subtype.
bool isStdLogic(const Type& type);

class UnknownWatch {
public:
    static constexpr std::uint64_t never = std::numeric_limits<std::uint64_t>::max();

    // Z is unknown only at an input port, where gates read it as X.
    UnknownWatch(const Design& design, const Columns& columns);

    void see(const std::byte* values, std::uint64_t row);

    // By column: the first row in which it was unknown.
    [[nodiscard]] const std::vector<std::uint64_t>& firstRows() const { return firstRows_; }
    // Of the rows with any unknown value.
    [[nodiscard]] std::uint64_t count() const { return count_; }
    [[nodiscard]] std::uint64_t lastRow() const { return lastRow_; }

private:
    const Design& design_;
    const std::vector<Column>& columns_;
    // By byte of a row: the bit that 0, 1, L and H share, where that byte is logic.
    std::vector<std::byte> mask_;
    std::vector<std::uint64_t> firstRows_;
    std::uint64_t count_ = 0;
    std::uint64_t lastRow_ = 0;
};

} // namespace vsim::rt
