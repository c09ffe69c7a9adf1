// Which nets go into the waves, and when.
#pragma once

#include "kernel/timestamp.h"
#include "vhdl-rt/design/design.h"

namespace vsim::rt {

struct WaveOptions {
    std::vector<std::string> patterns;
    // Both ends belong to the window.
    kernel::Ticks from = 0;
    kernel::Ticks to = kernel::Timestamp::never().tick;
};

struct Watchlist {
    WaveOptions options;
    // By NetId.
    std::vector<bool> watches;
};

// Throws InputError for a pattern that matches no signal.
Watchlist watchSignals(const Design& design, const WaveOptions& options);

} // namespace vsim::rt
