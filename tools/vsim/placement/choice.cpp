#include "tools/vsim/placement/choice.h"

#include "kernel/run.h"
#include "partition/regroup.h"
#include "tools/vsim/system/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

namespace vsim::cli {
namespace {

std::string methodNames() {
    std::string names = "auto";
    for (const partition::Method& each : partition::methods()) names += ", " + std::string(each.name);
    return names;
}

} // namespace

PartitionChoice PartitionChoice::named(const std::string& name) {
    const partition::Method* const method = partition::findMethod(name);
    if (method != nullptr || name == "auto") return {.method = method};
    if (std::error_code ignored; !std::filesystem::exists(name, ignored))
        throw usageError(fmt::format("'{}' is none of {}, and there is no such file", name, methodNames()));
    return {.file = name};
}

void addPartitionOption(Arguments& arguments, const std::string& help, PartitionChoice& choice) {
    arguments.option("--partition", "METHOD|FILE", help + ": a partition file, or one of\n" + methodNames(),
                     [&](const std::string& name) { choice = PartitionChoice::named(name); });
}

void addClusterSizeOption(Arguments& arguments, std::optional<std::uint32_t>& size) {
    arguments.option("--cluster-size", "N|auto",
                     "Gates in one LP (auto: all of a worker's, or a block if some may move)",
                     [&](const std::string& text) {
                         size.reset();
                         if (text != "auto") size = wholeNumber(text, 1, std::numeric_limits<std::uint32_t>::max());
                     });
}

partition::Partition fitToWorkers(partition::Partition partition, const std::string& path, kernel::Options& options,
                                  Call& call) {
    constexpr std::uint32_t mostThreads = 256;
    if (!options.threadsAreGiven && !options.machine && call.world.ranks() == 1 &&
        options.sync != kernel::Sync::Sequential && options.sync != kernel::Sync::RollbackCheck)
        options.threads = std::min(partition.parts, mostThreads);
    const std::uint32_t workers = kernel::workerCount(options, call.world);
    if (partition.parts != workers) {
        call.terminal.note({path},
                           fmt::format("{} for {}, so {}", counted(partition.parts, "part"), counted(workers, "worker"),
                                       partition.parts > workers ? "parts with neighbouring numbers are joined"
                                                                 : "the last workers have nothing to do"));
    }
    return partition::folded(std::move(partition), workers);
}

} // namespace vsim::cli
