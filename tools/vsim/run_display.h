// What a user sees of a simulation besides its results: progress while it runs, and a summary at the end.
#pragma once

#include "kernel/options.h"
#include "kernel/statistics.h"
#include "tools/vsim/system/progress.h"
#include "vhdl-rt/run/simulation.h"

namespace vsim::cli {

class RunDisplay {
public:
    // Hooks itself into `options`, but only if there is a terminal to draw on.
    RunDisplay(Terminal& terminal, const rt::Simulation& simulation, bool hasVectors, kernel::Options& options);

    // Times go only to a terminal, so a file gets the same words under every kernel. Without vectors it gets no
    // summary at all, and so holds a test bench's reports alone, as another simulator's would.
    void summarise(const kernel::Statistics& run);

private:
    void show(kernel::Ticks now);

    Terminal& terminal_;
    const rt::Simulation& simulation_;
    bool hasVectors_;
    std::optional<kernel::Ticks> stopTime_;
    Progress progress_;
};

} // namespace vsim::cli
