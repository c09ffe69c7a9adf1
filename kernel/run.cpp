#include "kernel/run.h"

#include "kernel/checking/rollback_check.h"
#include "kernel/machines/machines.h"
#include "kernel/neural/weights_file.h"
#include "kernel/sequential.h"
#include "kernel/transport/network.h"
#include "kernel/transport/packet.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::kernel {
namespace {

// Each pair of threads has a ring.
constexpr std::uint32_t mostThreads = 256;
constexpr std::uint32_t mostProcessors = 65536;

void checkRange(std::string_view what, std::uint32_t count, std::uint32_t most) {
    if (count < 1 || count > most)
        throw OptionError(fmt::format("the number of {} must be from 1 to {}, not {}", what, most, count));
}

void checkReceivers(const Application& application) {
    const std::uint32_t count = application.lpCount();
    for (std::uint32_t lp = 0; lp < count; ++lp) {
        const auto receivers = application.receivers(LpId{lp});
        if (!receivers || receivers->empty()) continue;
        if (!std::ranges::is_sorted(*receivers))
            throw std::logic_error(fmt::format("the receivers of LP {} are not in ascending order", lp));
        if (const auto last = static_cast<std::uint32_t>(receivers->back()); last >= count)
            throw std::logic_error(
                fmt::format("LP {} lists LP {} as a receiver, but there are only {}", lp, last, count));
    }
}

// Does `work` on rank 0, while the others wait to hear how it went.
Statistics onRankZero(World& world, const auto& work) {
    Statistics statistics;
    try {
        if (world.rank() == 0) statistics = work();
    } catch (...) {
        world.agree(-1);
        throw;
    }
    const int status = world.agree(static_cast<int>(statistics.ending)).status;
    if (status < 0) throw Aborted();
    statistics.ending = static_cast<Ending>(status);
    return statistics;
}

// Only rank 0 needs to see the file.
Options withWeights(Options options, World& world) {
    if (!neural::weightsFileOf(options)) return options;
    onRankZero(world, [&] {
        neural::loadWeights(options, world);
        return Statistics{};
    });
    neural::shareWeights(options, world);
    return options;
}

// What ranks cannot differ in and still understand each other.
std::string outlineOfRun(const Application& application, const Options& options) {
    return fmt::format("{} {} {} {} {} {} {}", application.lpCount(), options.threads, static_cast<int>(options.sync),
                       options.stopTime.value_or(0), options.flow, options.balance,
                       neural::weightsFileOf(options) ? "neural:" : options.throttle);
}

Statistics dispatch(Application& application, Sync sync, const Options& options, World& world) {
    if (sync == Sync::Sequential) return onRankZero(world, [&] { return runSequentially(application, options); });
    if (sync == Sync::RollbackCheck) {
        RollbackCheck check(application);
        return onRankZero(world, [&] { return runSequentially(check, options); });
    }
    return options.machine ? runOnSimulatedMachine(application, options)
                           : runOnRealMachine(application, options, world);
}

} // namespace

void validate(const Options& options, const World& world) {
    [[maybe_unused]] const Policies policies(options);
    checkRange("threads", options.threads, mostThreads);
    const std::uint32_t realWorkers = options.threads * world.ranks();
    if (options.threads > 1 && world.network() && !world.network()->allowsThreads())
        throw OptionError("MPI was initialised without support for threads (MPI_THREAD_FUNNELED), so -j must be 1");
    if (options.machine) {
        checkRange("simulated processors", *options.machine, mostProcessors);
        if (realWorkers > 1)
            throw OptionError(
                fmt::format("the simulated machine runs on one thread of one process, not on {}", realWorkers));
    }
    for (const SlowProcessor& slow : options.slowProcessors) {
        if (!options.machine) throw OptionError("a slow processor needs the simulated machine (--machine N)");
        if (slow.index >= *options.machine)
            throw OptionError(fmt::format("there is no processor {} to slow down: they count from 0 to {}", slow.index,
                                          *options.machine - 1));
    }
}

void requireSame(World& world, std::string_view what, std::string_view text) {
    if (world.ranks() == 1) return;
    const std::size_t hash = std::hash<std::string_view>{}(text);
    const Bytes own = bytesOf(hash);
    std::vector<std::byte> first(own.begin(), own.end());
    world.broadcast(first);
    if (const World::Verdict verdict = world.agree(std::ranges::equal(first, own) ? 0 : 1); verdict.status != 0)
        throw OptionError(fmt::format("the {} differ between rank 0 and rank {}", what, verdict.rank));
}

std::uint32_t workerCount(const Options& options, const World& world) {
    if (options.sync == Sync::Sequential) return 1;
    return options.machine.value_or(options.threads * world.ranks());
}

Sync syncOf(const Options& options, const World& world) {
    if (options.sync != Sync::Auto) return options.sync;
    return options.machine || workerCount(options, world) > 1 ? Sync::Optimistic : Sync::Sequential;
}

Statistics run(Application& application, const Options& options, World& world) {
    validate(options, world);
    requireSame(world, "LPs or the kernel's options", outlineOfRun(application, options));
    try {
        checkReceivers(application);
    } catch (...) {
        if (world.rank() != 0) throw Aborted();
        throw;
    }
    const Sync sync = syncOf(options, world);
    Statistics statistics = dispatch(application, sync, withWeights(options, world), world);
    statistics.sync = sync;
    statistics.lps = application.lpCount();
    return statistics;
}

} // namespace vsim::kernel
