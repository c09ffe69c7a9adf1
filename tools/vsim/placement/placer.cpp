#include "tools/vsim/placement/placer.h"

#include "kernel/run.h"
#include "tools/vsim/placement/automatic.h"
#include "tools/vsim/placement/clusters.h"
#include "tools/vsim/placement/movable.h"
#include "tools/vsim/placement/partition_file.h"
#include "tools/vsim/system/child.h"
#include "vhdl-rt/cluster/state.h"

#include <algorithm>

namespace vsim::cli {
namespace {

void share(kernel::World& world, partition::Blocks& blocks) {
    partition::Partition& partition = blocks.partition;
    std::vector<std::byte> bytes;
    rt::StateWriter out(bytes);
    out.put(partition.parts);
    out.putSized(partition.partOf);
    out.putSized(partition.copies);
    out.putSized(blocks.homeOf);
    world.broadcast(bytes);
    rt::StateReader in(bytes);
    partition.parts = in.get<std::uint32_t>();
    in.getSized(partition.partOf);
    in.getSized(partition.copies);
    in.getSized(blocks.homeOf);
}

} // namespace

void Placer::addOptions(Arguments& arguments) {
    addPartitionOption(arguments, "How gates are spread over workers", choice_);
    addClusterSizeOption(arguments, clusterSize_);
}

rt::Placement Placer::place(Call& call, Planner& planner, std::uint64_t seed, kernel::Options& options) const {
    partition::Blocks blocks;
    if (call.world.rank() == 0) {
        partition::Partition partition = plan(call, planner, seed, options);
        blocks = clusterSize_
                     ? piecesOfCones(planner.design(), std::move(partition), *clusterSize_)
                     : movableBlocks(planner, std::move(partition), options, kernel::workerCount(options, call.world));
    }
    if (call.world.ranks() > 1) {
        if (const Exit status = call.agree(Exit::Success); status != Exit::Success) throw Quit(status);
        share(call.world, blocks);
    }
    return clustersOf(planner.design(), std::move(blocks));
}

partition::Partition Placer::plan(Call& call, Planner& planner, std::uint64_t seed, kernel::Options& options) const {
    if (const auto& path = choice_.file)
        return fitToWorkers(readPartitionFile(*path, planner.graph(false), "gates and processes", call.terminal), *path,
                            options, call);
    const bool mayChooseThreads = !options.threadsAreGiven && !options.machine && call.world.ranks() == 1 &&
                                  (options.sync == kernel::Sync::Auto || options.sync == kernel::Sync::Optimistic);
    // The estimates hold for the automatic partition and whole clusters alone.
    if (mayChooseThreads && choice_.isAutomatic() && !clusterSize_) {
        constexpr std::size_t mostThreads = 64;
        partition::Partition partition =
            partitionThatPays(planner, std::min(usableProcessors(), mostThreads), options.stopTime);
        options.threads = partition.parts;
        return partition;
    }
    const std::uint32_t parts =
        std::clamp(rt::elementCount(planner.design()), 1U, kernel::workerCount(options, call.world));
    planner.expectParts(parts);
    return choice_.method ? planner.split(*choice_.method, {parts, seed}) : bestPartition(planner, {parts, seed});
}

} // namespace vsim::cli
