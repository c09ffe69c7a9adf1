// Works out why a line is no row, and which line is to blame.
#pragma once

#include "vhdl-rt/vectors/preamble.h"

namespace vsim::rt {

// What the file has shown before the line in hand.
struct RowsSoFar {
    std::uint64_t count = 0;
    bool sawLeadingZero = false;
};

// For a line of kind Other. It may read on to see the file's shape, so the lines are spent.
InputError explainBadRow(const Design& design, const Harness& harness, VectorLines& lines, const Preamble& preamble,
                         const RowsSoFar& before);

InputError explainEmptyCell(const VectorLines& lines, const CleanLine::Cell& cell);

// For a count that is not the number of `rows`.
InputError explainCount(const RowParser& parser, const Preamble::Count& count, const RowsSoFar& rows);

} // namespace vsim::rt
