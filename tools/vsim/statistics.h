// The figures of a run, as --stats writes them.
#pragma once

#include "kernel/statistics.h"
#include "tools/vsim/checks.h"

#include <chrono>
#include <string>
#include <utility>

namespace vsim::cli {

// What happened before the kernel ran.
struct Preparation {
    std::uint64_t nets = 0;
    std::uint64_t gates = 0;
    std::uint64_t processes = 0;
    double loadSeconds = 0;
    double partitionSeconds = 0;
    // In the unit of the series: nanoseconds, or the time of a model.
    double tick = 1e-6;
};

// Gives the seconds since it was made or last asked.
class Laps {
public:
    double next() {
        const auto before = std::exchange(last_, std::chrono::steady_clock::now());
        return std::chrono::duration<double>(last_ - before).count();
    }

private:
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

std::string statisticsJson(const Preparation& preparation, const kernel::Statistics& run,
                           const std::optional<Checks>& checks = {});

// Reads them back. All are zero if `json` has none.
Checks checksIn(std::string_view json);

} // namespace vsim::cli
