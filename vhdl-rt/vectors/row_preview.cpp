#include "vhdl-rt/vectors/row_preview.h"

#include <algorithm>

namespace vsim::rt {

void RowPreview::readAhead(std::uint64_t count) {
    constexpr std::size_t mostBytes = std::size_t{1} << 20;
    constexpr std::uint64_t leastRows = 32;
    std::vector<std::byte> row(rowBytes_);
    while (!ended_ && previewed_ < count && (bytesHeld_ < mostBytes || previewed_ < leastRows)) {
        Expectation expectation;
        try {
            ended_ = !rows_.next(row.data(), expectation);
        } catch (const InputError&) {
            badRow_ = std::current_exception();
            ended_ = true;
        }
        if (ended_) return;
        bytesHeld_ += rowBytes_ + sizeof expectation + std::span(expectation.values).size_bytes();
        inputs_.insert(inputs_.end(), row.begin(), row.end());
        expectations_.push_back(std::move(expectation));
        ++previewed_;
    }
}

std::optional<double> RowPreview::estimatedCount() const {
    const std::optional<double> share = ended_ ? 1 : rows_.shareRead();
    if (!share || *share <= 0) return {};
    return static_cast<double>(previewed_) / *share;
}

bool RowPreview::next(std::byte* inputs, Expectation& expectation) {
    if (expectations_.empty()) {
        if (badRow_) std::rethrow_exception(badRow_);
        return !ended_ && rows_.next(inputs, expectation);
    }
    std::ranges::copy(std::span(inputs_).subspan((previewed_ - rowsAhead()) * rowBytes_, rowBytes_), inputs);
    expectation = std::move(expectations_.front());
    expectations_.pop_front();
    if (expectations_.empty()) inputs_ = std::vector<std::byte>();
    return true;
}

std::optional<double> RowPreview::shareRead() const {
    const std::optional<double> share = rows_.shareRead();
    if (!share || expectations_.empty()) return share;
    return *share * static_cast<double>(previewed_ - rowsAhead()) / static_cast<double>(previewed_);
}

} // namespace vsim::rt
