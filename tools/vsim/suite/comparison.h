// Compares a run's output, as it comes, with a file of what is expected. Encodings, line endings, blank lines and the
// amount of space between words make no difference.
#pragma once

#include "tools/vsim/system/text_file.h"
#include "vhdl-rt/vectors/line_reader.h"

#include <vector>

namespace vsim::cli::suite {

// Throws rt::InputError if the file cannot be read.
class Comparison {
public:
    explicit Comparison(const std::string& expected) : expected_(openText(expected)) {}

    void take(std::string_view line);
    void finish();

    [[nodiscard]] std::uint64_t lines() const { return lines_; }
    [[nodiscard]] std::uint64_t wrongLines() const { return wrongLines_; }
    // Its place, and both lines.
    [[nodiscard]] const std::vector<std::string>& firstDifference() const { return firstDifference_; }

private:
    std::optional<std::string_view> nextExpected();
    void differ(std::optional<std::string_view> expected, std::optional<std::string_view> actual);

    rt::LineReader expected_;
    std::uint64_t lines_ = 0;
    std::uint64_t wrongLines_ = 0;
    std::vector<std::string> firstDifference_;
};

} // namespace vsim::cli::suite
