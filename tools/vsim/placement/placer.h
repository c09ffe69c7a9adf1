// The options that say where a circuit's gates run, and the placement that follows from them.
#pragma once

#include "kernel/options.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/placement/choice.h"
#include "tools/vsim/placement/planner.h"
#include "vhdl-rt/cluster/wiring.h"

namespace vsim::cli {

class Placer {
public:
    void addOptions(Arguments& arguments);

    [[nodiscard]] const std::optional<std::string>& file() const { return choice_.file; }

    // Rank 0 plans, since it alone has the vectors, and tells the others. Under `-j auto` this sets the threads.
    rt::Placement place(Call& call, Planner& planner, std::uint64_t seed, kernel::Options& options) const;

private:
    partition::Partition plan(Call& call, Planner& planner, std::uint64_t seed, kernel::Options& options) const;

    PartitionChoice choice_;
    std::optional<std::uint32_t> clusterSize_;
};

} // namespace vsim::cli
