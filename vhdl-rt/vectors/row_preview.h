// Reads rows ahead of the run, which still gets them all, so that it can be planned even when they come from a pipe.
#pragma once

#include "vhdl-rt/vectors/rows.h"

#include <deque>
#include <exception>

namespace vsim::rt {

class RowPreview final : public Rows {
public:
    RowPreview(const Harness& harness, Rows& rows) : rowBytes_(harness.inputs.rowBytes), rows_(rows) {}

    // Only before the run. It holds about a megabyte at most, and leaves a bad row for the run to meet.
    void readAhead(std::uint64_t count);

    [[nodiscard]] std::uint64_t rowsAhead() const { return expectations_.size(); }
    [[nodiscard]] std::span<const std::byte> inputsAhead() const { return inputs_; }

    // How many rows there are in all, judged by those read ahead. Unknown for a pipe that has not ended.
    [[nodiscard]] std::optional<double> estimatedCount() const;

    [[nodiscard]] std::string name() const override { return rows_.name(); }
    bool next(std::byte* inputs, Expectation& expectation) override;
    [[nodiscard]] std::optional<double> shareRead() const override;

private:
    std::size_t rowBytes_;
    Rows& rows_;
    std::vector<std::byte> inputs_;
    std::deque<Expectation> expectations_;
    std::size_t bytesHeld_ = 0;
    std::uint64_t previewed_ = 0;
    bool ended_ = false;
    std::exception_ptr badRow_;
};

} // namespace vsim::rt
