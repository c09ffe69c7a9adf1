#include "vhdl-rt/run/feeder.h"

#include "vhdl-rt/run/time.h"
#include "vhdl-rt/vectors/block.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::rt {

kernel::FeedBlock Feeder::next() {
    // Enough rows to outweigh a block's journey, and few enough that short runs take as much memory as long ones.
    constexpr std::size_t blockBytes = 8192;
    constexpr std::size_t mostRows = 64;
    const std::size_t rowBytes = harness_.inputs.rowBytes;
    const std::size_t capacity = std::clamp<std::size_t>(blockBytes / (rowBytes + 1), 1, mostRows);

    BlockHeader header{.firstRow = count_};
    std::vector<std::byte> bytes(sizeof header + capacity * rowBytes);
    while (header.rows < capacity && read(bytes.data() + sizeof header + header.rows * rowBytes)) ++header.rows;
    header.endsRun = endsRun_ || badRow_ ? 1 : 0;
    bytes.resize(sizeof header + header.rows * rowBytes);
    std::memcpy(bytes.data(), &header, sizeof header);
    return {header.rows == 0 ? kernel::Timestamp::never() : harness_.schedule.start(count_), std::move(bytes)};
}

Tally Feeder::tally() const {
    Tally tally = samples_.tally();
    // Reading is ahead of sampling.
    if (const auto read = rows_.shareRead())
        tally.done = count_ == 0 ? 0 : *read * static_cast<double>(tally.rows) / static_cast<double>(count_);
    return tally;
}

bool Feeder::read(std::byte* inputs) {
    if (ended_) return false;
    try {
        Expectation expectation;
        ended_ = !rows_.next(inputs, expectation);
        if (ended_) return false;
        if (count_ == harness_.schedule.maxRows())
            throw InputError({rows_.name(), expectation.line},
                             fmt::format("time ends after {} vectors of {}; use a shorter --period", count_,
                                         formatTime(harness_.schedule.period)));
        samples_.expect(count_, inputs, std::move(expectation));
        ++count_;
    } catch (const InputError& error) {
        badRow_ = error;
        ended_ = true;
    }
    return !ended_;
}

} // namespace vsim::rt
