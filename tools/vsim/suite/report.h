// The results of cases, as lines for people and as JUnit XML for other programs.
#pragma once

#include "tools/vsim/exit.h"
#include "tools/vsim/suite/case.h"

namespace vsim::cli::suite {

// A line, and below it the details of a failure.
std::string describe(const Case& tried, const Result& result, bool colour);

// Such as "5 cases: 4 passed, 1 failed".
std::string total(std::span<const Result> results);

Exit exitStatus(std::span<const Result> results);

// There is a result for each case.
std::string junitXml(std::span<const Case> cases, std::span<const Result> results);

} // namespace vsim::cli::suite
