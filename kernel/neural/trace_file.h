// The file that --trace writes and vsim train reads.
#pragma once

#include "kernel/neural/example.h"

#include <span>
#include <string>
#include <vector>

namespace vsim::kernel::neural {

std::string traceText(std::span<const Example> examples);

// Throws OptionError.
std::vector<Example> readTrace(const std::string& path);

} // namespace vsim::kernel::neural
