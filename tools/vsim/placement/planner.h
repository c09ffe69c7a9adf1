// Partitions one design for one stimulus. It makes the profile and the graphs when they are first needed.
#pragma once

#include "partition/partition.h"
#include "vhdl-rt/run/profile.h"
#include "vhdl-rt/vectors/row_preview.h"

namespace vsim::cli {

class Planner {
public:
    // Both pointers are null without vectors.
    Planner(const rt::Design& design, const rt::Harness* harness, rt::RowPreview* rows)
        : design_(design), harness_(harness), rows_(rows) {}

    [[nodiscard]] const rt::Design& design() const { return design_; }

    // How many rows the run will have. A pipe is taken to go on for as long again as could be read ahead.
    double rowCount(std::optional<kernel::Ticks> stopTime);

    // Small parts need a longer profile to be weighed as well. Returns whether the profile must be made anew.
    bool expectParts(std::uint32_t parts);

    // Null if the design has none, as when nothing drives it.
    const rt::Profile* profile();

    // The profile that there is, or else the shortest, which is enough to tell busy gates from idle ones.
    const rt::Profile* briefProfile();

    // With the weights of the profile, if that is wanted and there is one.
    const partition::Graph& graph(bool profiled);

    // What reading and printing the vectors of the profile takes, in the unit of its weights.
    double portWork();

    partition::Partition split(const partition::Method& method, partition::Request request);

private:
    static constexpr std::uint64_t fewestTrialRows = 24;

    const rt::Profile* profileOfAtMost(std::uint64_t mostRows);

    const rt::Design& design_;
    const rt::Harness* harness_;
    rt::RowPreview* rows_;
    std::uint64_t leastTrialRows_ = fewestTrialRows;
    bool triedProfile_ = false;
    std::optional<rt::Profile> profile_;
    std::optional<partition::Graph> plainGraph_;
    std::optional<partition::Graph> profiledGraph_;
};

} // namespace vsim::cli
