#include "tools/vsim/placement/placer.h"

#include "kernel/run.h"
#include "tools/vsim/child.h"
#include "tools/vsim/kernel_options.h"
#include "tools/vsim/placement/automatic.h"
#include "tools/vsim/placement/clusters.h"
#include "vhdl-rt/cluster/state.h"

#include <algorithm>

namespace vsim::cli {
namespace {

void share(kernel::World& world, partition::Partition& partition) {
    std::vector<std::byte> bytes;
    rt::StateWriter out(bytes);
    out.put(partition.parts);
    out.putSized(partition.partOf);
    out.putSized(partition.copies);
    world.broadcast(bytes);
    rt::StateReader in(bytes);
    partition.parts = in.get<std::uint32_t>();
    in.getSized(partition.partOf);
    in.getSized(partition.copies);
}

} // namespace

void Placer::addOptions(Arguments& arguments) {
    addPartitionOption(arguments, "How gates are spread over workers", method_);
    arguments.option("--cluster-size", "N|auto", "Gates in one LP (auto: all of a worker's)",
                     [this](const std::string& size) {
                         clusterSize_.reset();
                         if (size != "auto")
                             clusterSize_ = wholeNumber(size, 1, std::numeric_limits<std::uint32_t>::max());
                     });
}

rt::Placement Placer::place(Call& call, Planner& planner, kernel::Options& options) const {
    partition::Partition partition;
    if (call.world.rank() == 0) partition = plan(call, planner, options);
    if (call.world.ranks() > 1) {
        if (const Exit status = call.agree(Exit::Success); status != Exit::Success) throw Quit(status);
        share(call.world, partition);
    }
    return clustersOf(planner.design(), std::move(partition), clusterSize_);
}

partition::Partition Placer::plan(const Call& call, Planner& planner, kernel::Options& options) const {
    const bool mayChooseThreads = !options.threadsAreGiven && !options.machine && call.world.ranks() == 1 &&
                                  (options.sync == kernel::Sync::Auto || options.sync == kernel::Sync::Optimistic);
    // The estimates hold for the automatic partition and whole clusters alone.
    if (mayChooseThreads && !method_ && !clusterSize_) {
        constexpr std::size_t mostThreads = 64;
        partition::Partition partition = partitionThatPays(planner, std::min(usableProcessors(), mostThreads));
        options.threads = partition.parts;
        return partition;
    }
    const std::uint32_t parts =
        std::clamp(rt::elementCount(planner.design()), 1U, kernel::workerCount(options, call.world));
    return method_ ? planner.split(*method_, {.parts = parts}) : bestPartition(planner, parts);
}

} // namespace vsim::cli
