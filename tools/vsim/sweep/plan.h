// The runs of a sweep: the product of its axes, and the sequential runs that they are held against.
#pragma once

#include "tools/vsim/commands.h"
#include "tools/vsim/sweep/run_line.h"

namespace vsim::cli::sweep {

struct Configuration {
    RunLine line;
    // By axis. Those that do not apply to a baseline are empty.
    std::vector<std::string> values;
    // The index of the sequential run whose output it must have. A baseline has its own.
    std::size_t baseline = 0;
    bool isSimulated = false;
};

struct Plan {
    // Checks every line as far as that can be done without running it. Throws Quit.
    Plan(std::vector<Axis> axes, const RunLine& common, Call& call);

    [[nodiscard]] bool isBaseline(std::size_t index) const { return index < baselines; }
    // Such as "throttle=none machine=4".
    [[nodiscard]] std::string label(std::size_t index) const;

    std::vector<Axis> axes;
    // The baselines come first.
    std::vector<Configuration> configurations;
    std::size_t baselines = 0;
    // The files that no output may replace.
    std::vector<std::string> inputs;
};

} // namespace vsim::cli::sweep
