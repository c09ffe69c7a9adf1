// Reads values as a row: the inputs, and then perhaps the expected outputs.
#pragma once

#include "vhdl-rt/vectors/rows.h"

namespace vsim::rt {

// Where a row's values go.
struct RowBuffers {
    std::byte* inputs = nullptr;
    std::vector<std::int64_t>& expected;
};

class RowParser {
public:
    // Why a line is no row, and where in it that shows.
    struct Problem {
        std::size_t offset = 0;
        // Of the word that is no value, or 0 if the row has the wrong width.
        std::size_t size = 0;
        // The values before that word, or else in all.
        std::size_t found = 0;
    };

    RowParser(const Design& design, const Harness& harness);

    // The fast way, for nothing but bits with spaces or single delimiters among them. Gives the number of cells, or 0
    // if the line needs parse().
    std::size_t parsePlain(std::string_view line, RowBuffers row) const;

    // Spaces, tabs and commas are free, and a comment may follow.
    [[nodiscard]] std::optional<Problem> parse(std::string_view line, RowBuffers row) const;

    // `line` is as the user wrote it.
    [[nodiscard]] std::string describe(const Problem& problem, std::string_view line) const;

    // Whether some column could take the word, or a part of it.
    [[nodiscard]] bool isValue(std::string_view word) const;

    // A row may end after this many values, since only outputs follow.
    [[nodiscard]] std::size_t required() const { return required_; }
    [[nodiscard]] std::size_t fullWidth() const { return harness_.fields.size(); }
    [[nodiscard]] bool hasOnlyBits() const { return hasOnlyBits_; }
    // Whether a value may be punctuation, as a character may.
    [[nodiscard]] bool takesPunctuation() const { return takesPunctuation_; }

private:
    class Scanner;

    // By byte: what an input stores or an output expects, or one of these.
    using PlainTable = std::array<std::int16_t, 256>;
    static constexpr std::int16_t notPlain = -1;
    static constexpr std::int16_t plainAnything = -2;

    struct PlainField {
        const PlainTable* table = nullptr;
        // An input's offset, or an output's column.
        std::uint32_t place = 0;
        bool output = false;
    };

    [[nodiscard]] const Column& columnOf(const Field& field) const;
    [[nodiscard]] const Alphabet& alphabetOf(const Field& field) const;
    void addPlainField(const Field& field, bool mayBeHex);
    std::optional<Problem> parseFields(Scanner& scanner, std::size_t end, RowBuffers row) const;

    const Design& design_;
    const Harness& harness_;
    Alphabets inputs_;
    Alphabets outputs_;
    std::vector<const Alphabet*> distinctAlphabets_;
    std::size_t required_ = 0;
    bool hasOnlyBits_ = true;
    bool takesPunctuation_ = false;
    std::map<const Alphabet*, PlainTable> plainTables_;
    // Empty unless all fields are.
    std::vector<PlainField> plainFields_;
};

} // namespace vsim::rt
