// The two machines on which Time Warp workers run.
#pragma once

#include "kernel/timewarp/worker.h"
#include "kernel/world.h"

namespace vsim::kernel {

// A thread for each worker of this rank.
Statistics runOnRealMachine(Application& application, const Options& options, World& world);

// All workers on the calling thread, interleaved by a virtual clock.
Statistics runOnSimulatedMachine(Application& application, const Options& options);

// The bytes of memory that the host and this process's control groups have. The files of /proc and /sys are looked for
// under `root`.
std::uint64_t hostMemory(const std::string& root);
// This rank's share of those, within its resource limits.
std::uint64_t usableMemory(const std::string& root);

// Sets the default limit if there is none.
Options withMemoryLimit(Options options);

// Takes the workers of one process, which must be done. Rethrows the failure of the lowest worker that had one.
// The series gives its times in multiples of `unit`, for each one of the links' clock.
Statistics conclude(std::span<const Worker* const> workers, double unit);

} // namespace vsim::kernel
