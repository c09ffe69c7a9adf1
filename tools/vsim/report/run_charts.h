// The charts that show runs: side by side, and one from within.
#pragma once

#include "tools/vsim/report/page.h"

namespace vsim::cli::report {

constexpr const char* mainColour = "#0072b2";

// Speedup, efficiency and where the time went. There is a label for each entry.
std::string comparisonCharts(std::span<const Entry> entries, std::span<const std::string> labels);

// GVT, window, efficiency and load over time, each worker's time, and the traffic between workers.
std::string chartsOfRun(const Figures& figures);

} // namespace vsim::cli::report
