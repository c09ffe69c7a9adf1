#include "vhdl-rt/vectors/line_reader.h"

#include "vhdl-rt/run/errors.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace vsim::rt {

std::optional<double> LineReader::shareRead() const {
    const auto share = source_->shareRead();
    if (!share || dropped_ + buffer_.size() == 0) return share;
    return *share * static_cast<double>(dropped_ + start_) / static_cast<double>(dropped_ + buffer_.size());
}

bool LineReader::fill() {
    if (ended_) return false;
    dropped_ += start_;
    buffer_.erase(0, std::exchange(start_, 0));
    if (buffer_.size() > longestLine)
        throw InputError({name(), number_ + 1}, fmt::format("the line is longer than {} MB", longestLine >> 20));
    ended_ = !source_->read(buffer_);
    return !ended_;
}

std::optional<std::string_view> LineReader::next() {
    if (start_ == buffer_.size() && !fill()) return {};
    if (std::exchange(afterCarriageReturn_, false) && buffer_[start_] == '\n') ++start_;

    std::size_t length = 0;
    do {
        const std::string_view rest = std::string_view(buffer_).substr(start_ + length);
        length += std::ranges::find_if(rest, [](char byte) { return byte == '\n' || byte == '\r'; }) - rest.begin();
    } while (start_ + length == buffer_.size() && fill());
    if (start_ == buffer_.size()) return {};

    std::string_view line = std::string_view(buffer_).substr(start_, length);
    start_ += length;
    if (start_ < buffer_.size()) afterCarriageReturn_ = buffer_[start_++] == '\r';
    ++number_;
    if (constexpr std::string_view mark = "\xEF\xBB\xBF"; line.starts_with(mark)) line.remove_prefix(mark.size());
    return line;
}

} // namespace vsim::rt
