// Reads text a line at a time, in constant memory. Lines end in LF, CR LF or CR.
#pragma once

#include "vhdl-rt/vectors/text_source.h"

#include <cstdint>
#include <memory>
#include <string_view>

namespace vsim::rt {

// Throws InputError for a file that cannot be read, and for a line beyond the limit.
class LineReader {
public:
    static constexpr std::size_t longestLine = std::size_t{64} << 20;

    explicit LineReader(std::unique_ptr<TextSource> source) : source_(std::move(source)) {}

    // The line lasts until the next call.
    std::optional<std::string_view> next();
    // From now on a pipe ends with what has already come, so that looking ahead never waits.
    void stopWaiting() { ended_ = ended_ || !source_->shareRead(); }

    [[nodiscard]] const std::string& name() const { return source_->name(); }
    // Of the line that was returned last, from 1.
    [[nodiscard]] std::uint64_t number() const { return number_; }
    [[nodiscard]] std::optional<double> shareRead() const;

private:
    bool fill();

    std::unique_ptr<TextSource> source_;
    std::string buffer_;
    std::size_t start_ = 0;
    // The bytes that came before the buffer's.
    std::uint64_t dropped_ = 0;
    std::uint64_t number_ = 0;
    bool afterCarriageReturn_ = false;
    bool ended_ = false;
};

} // namespace vsim::rt
