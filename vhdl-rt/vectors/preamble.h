// What comes before the first row of a vector file: titles, counts and the header.
#pragma once

#include "vhdl-rt/run/console.h"
#include "vhdl-rt/vectors/vector_lines.h"

namespace vsim::rt {

struct Preamble {
    // A lone number that is not the width, and so must be the number of rows.
    struct Count {
        Where where;
        std::string digits;
        std::uint64_t value = 0;
    };

    std::vector<Count> counts;
    // The first line that was skipped as a title, or 0.
    std::uint64_t titleLine = 0;
    // A header of one line, or else nothing.
    std::optional<CleanLine> header;
    // Whether it is Atalanta's, which may name a fault above each pattern.
    bool listsFaults = false;
};

// Stops at the first line that is meant as a row, good or bad. The header changes the harness. Throws InputError.
Preamble readPreamble(const Design& design, Harness& harness, VectorLines& lines, Console& console);

// Whether a line that is no row was meant as one, and is no title or other text.
bool looksLikeValues(const Harness& harness, VectorLines& lines);

// Whether the line is like "G3->G10 /1".
bool namesFault(std::string_view line);

} // namespace vsim::rt
