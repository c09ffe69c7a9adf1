// The stack and the memory of the process, arranged so that running out of either is an error and not a crash.
#pragma once

#include "tools/vsim/exit.h"

#include <cstddef>
#include <functional>

namespace vsim::cli {

// The size of the stack that withResources() runs its work on.
std::size_t stackBytes();

// Runs the whole of a command, before any thread has started. `work` must not throw.
Exit withResources(const std::function<Exit()>& work);

} // namespace vsim::cli
