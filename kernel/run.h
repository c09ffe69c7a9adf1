// Runs an application: sequentially, or optimistically or conservatively on threads, on MPI ranks or on the simulated
// machine.
#pragma once

#include "kernel/application.h"
#include "kernel/options.h"
#include "kernel/statistics.h"
#include "kernel/world.h"

#include <cstdint>
#include <stdexcept>
#include <string_view>

namespace vsim::kernel {

// Leaves run() on the ranks other than 0 when the run has failed. Rank 0 has the cause, so there is nothing to print.
class Aborted : public std::runtime_error {
public:
    Aborted() : std::runtime_error("the run failed; rank 0 has the cause") {}
};

// Throws OptionError for an unknown policy, a bad argument, or options that contradict each other or the world.
void validate(const Options& options, const World& world);

// Waits for all ranks. Throws OptionError on each, naming `what`, unless all give the same text.
void requireSame(World& world, std::string_view what, std::string_view text);

// The workers of all ranks, or the processors of the simulated machine. The sequential kernel has one.
std::uint32_t workerCount(const Options& options, const World& world);

// The kernel that will run: never Auto.
Sync syncOf(const Options& options, const World& world);

// An exception on any worker ends the run on all. On rank 0 it leaves as it was thrown, or as a std::runtime_error
// with the same text if it comes from another rank.
Statistics run(Application& application, const Options& options, World& world);

} // namespace vsim::kernel
