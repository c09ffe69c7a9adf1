// What every command that runs a design is told: the sources, the vectors, and when to stop.
#pragma once

#include "kernel/options.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/sources.h"
#include "vhdl-rt/run/simulation.h"
#include "vhdl-rt/run/time.h"

namespace vsim::cli {

struct RunRequest {
    // Also takes the operands. It leaves the group of the vectors open.
    void addOptions(Arguments& arguments);
    // After parsing. Throws Quit.
    void check() const;

    [[nodiscard]] bool hasVectors() const { return vectors || random; }
    // The files that no output may replace.
    [[nodiscard]] std::vector<std::string> inputs() const;

    // Only with vectors. Every rank must call it, and only rank 0 gets rows.
    std::unique_ptr<rt::Rows> openRows(Call& call, const rt::Design& design, rt::Harness& columns) const;

    Sources sources;
    std::optional<std::string> vectors;
    std::optional<std::uint64_t> random;
    std::uint64_t seed = 1;
    rt::HarnessOptions harness;
    rt::SimulationOptions simulation;
    kernel::Options kernel{.parseTime = rt::parseTime};
};

} // namespace vsim::cli
