// Carries out the runs of a plan, and judges them in its order.
#pragma once

#include "tools/vsim/sweep/outcome.h"
#include "tools/vsim/sweep/plan.h"

#include <atomic>

namespace vsim::cli::sweep {

struct Pacing {
    // Without it, three where real time is measured, and else one.
    std::optional<std::size_t> repeats;
    Seconds timeLimit{600};
    // Side by side, of runs whose time does not matter.
    std::size_t jobs = 1;
};

// Loads each variant of a circuit without running it, so that a wrong generic shows at once. Throws Quit.
void tryLoading(const Plan& plan, const Pacing& pacing, const std::atomic<int>& interrupt, Terminal& terminal);

// Gives an outcome for each configuration, and tells each as soon as it is known. After an interrupt the rest are not
// run. Throws Quit if a sequential run refuses its input.
std::vector<Outcome> runAll(const Plan& plan, const Pacing& pacing, const std::atomic<int>& interrupt,
                            Terminal& terminal, const std::function<void(std::size_t, const Outcome&)>& tell);

} // namespace vsim::cli::sweep
