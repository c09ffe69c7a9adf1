// The lines of a vector file, each tried as a row.
#pragma once

#include "vhdl-rt/run/errors.h"
#include "vhdl-rt/vectors/clean_line.h"
#include "vhdl-rt/vectors/line_reader.h"
#include "vhdl-rt/vectors/row_parser.h"

namespace vsim::rt {

class VectorLines {
public:
    enum class Kind : std::uint8_t {
        Row,
        // Or blank, or a rule.
        Comment,
        EndMark,
        Other,
        EndOfFile,
    };

    VectorLines(const Design& design, const Harness& harness, std::unique_ptr<TextSource> source);

    // Moves to the next line. Throws InputError.
    Kind next(RowBuffers row);
    // The same, where the values are not needed.
    Kind next();
    // Makes next() try this line again.
    void stay() { stays_ = true; }
    void stopWaiting() { reader_.stopWaiting(); }
    // After a header has changed the harness.
    void adoptHarness() { parser_.emplace(design_, harness_); }
    // For a file whose rows are "inputs: outputs".
    void takeLabelsAsValues(bool values) { labelsAreValues_ = values; }

    [[nodiscard]] const LineReader& reader() const { return reader_; }
    [[nodiscard]] const RowParser& parser() const { return *parser_; }

    // The rest is about the line in hand.
    [[nodiscard]] std::string_view line() const { return line_; }
    [[nodiscard]] Where where(std::size_t offset = 0) const;
    const CleanLine& clean();
    // Its values without a label, or a comment that starts with two dashes.
    std::vector<std::string_view> words();
    // Of a line of kind Other.
    [[nodiscard]] const RowParser::Problem& problem() const { return problem_; }
    // Of a row: the cells that hold something, and whether any other comes before them.
    [[nodiscard]] std::size_t filledCells() const { return isClean_ ? clean_.filledCells : plainCells_; }
    [[nodiscard]] bool hasEmptyCells() const { return isClean_ && !clean_.emptyCells.empty(); }

private:
    Kind classify(RowBuffers row);
    bool isDashComment(RowBuffers row);

    const Design& design_;
    const Harness& harness_;
    LineReader reader_;
    std::optional<RowParser> parser_;
    bool labelsAreValues_ = false;
    // The line where the /* comment began that the line in hand starts in, or 0.
    std::uint64_t commentLine_ = 0;

    std::string_view line_;
    bool stays_ = false;
    CleanLine clean_;
    bool isClean_ = false;
    std::size_t plainCells_ = 0;
    RowParser::Problem problem_;

    std::vector<std::byte> spareInputs_;
    std::vector<std::int64_t> spareExpected_;
};

} // namespace vsim::rt
