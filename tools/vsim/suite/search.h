// Finds the cases that the paths on the command line stand for.
#pragma once

#include "tools/vsim/suite/case.h"

namespace vsim::cli::suite {

// In the order of the paths, and within a folder by name; each case once. Throws rt::InputError.
std::vector<Case> findCases(std::span<const std::string> paths);

} // namespace vsim::cli::suite
