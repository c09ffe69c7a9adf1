// Packs rows into the blocks of the kernel's feed.
#pragma once

#include "vhdl-rt/run/samples.h"

namespace vsim::rt {

class Feeder {
public:
    // Unless `endsRun`, the run goes on after the last row.
    Feeder(const Harness& harness, Rows& rows, Samples& samples, bool endsRun)
        : harness_(harness), rows_(rows), samples_(samples), endsRun_(endsRun) {}

    kernel::FeedBlock next();

    // A bad row ends the vectors and the run, but only once the rows before it have been simulated.
    [[nodiscard]] const std::optional<InputError>& badRow() const { return badRow_; }

    [[nodiscard]] Tally tally() const;

private:
    bool read(std::byte* inputs);

    const Harness& harness_;
    Rows& rows_;
    Samples& samples_;
    bool endsRun_;
    std::uint64_t count_ = 0;
    bool ended_ = false;
    std::optional<InputError> badRow_;
};

} // namespace vsim::rt
