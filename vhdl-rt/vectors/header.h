// The lines at the top of a vector file that name its columns.
#pragma once

#include "vhdl-rt/run/errors.h"
#include "vhdl-rt/vectors/harness.h"

#include <map>

namespace vsim::rt {

// The comment that makes the next line the header, even if it could be a row.
constexpr std::string_view headerMark = "# vsim: header";

// All that a header can name.
class PortNames {
public:
    // A port, or one of its scalars, as an input or as an output.
    struct Entry {
        std::string name;
        bool output = false;
        std::uint32_t port = 0;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    explicit PortNames(const Design& design);

    [[nodiscard]] bool contains(std::string_view word) const;
    // Whether most of the line's words name ports or their elements.
    [[nodiscard]] bool isHeader(std::string_view line) const;

    // Makes rows hold what the lines name, in their order. A clock or an inout port that they name becomes an input.
    // Throws InputError for a word that names nothing, or nothing new.
    void apply(std::span<const Where> lines, Harness& harness) const;
    // The same for another's Harness::header.
    void apply(std::string_view header, Harness& harness) const;

private:
    class Reader;

    struct Word {
        std::string text;
        std::size_t offset = 0;
    };

    [[nodiscard]] std::vector<Word> wordsOf(std::string_view line) const;
    [[nodiscard]] std::vector<std::string> elementsOf(std::string_view slice) const;

    const Design& design_;
    // By a key that all spellings share. Inputs come before the outputs of the same name.
    std::multimap<std::string, Entry> entries_;
};

// The name as a header must spell it: in quotes, if it holds more than letters, digits and an index.
std::string headerWord(std::string_view name);

} // namespace vsim::rt
