// The options that choose how the kernel runs. None of them changes the results.
#pragma once

#include "kernel/options.h"
#include "tools/vsim/options/arguments.h"

namespace vsim::cli {

void addKernelOptions(Arguments& arguments, kernel::Options& options);
// All but -j and --machine, for a command that chooses the workers itself.
void addPolicyOptions(Arguments& arguments, kernel::Options& options);

} // namespace vsim::cli
