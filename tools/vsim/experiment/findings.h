// What `vsim partition` finds out about a partition, as a line of its table, as JSON and as a page.
#pragma once

#include "kernel/statistics.h"
#include "partition/quality.h"
#include "tools/vsim/placement/choice.h"

namespace vsim::cli {

struct Finding {
    PartitionChoice choice;
    partition::Partition partition;
    double seconds = 0;
    // On the graph without a profile, so that it means the same for every method.
    partition::Quality quality;

    // These need a stimulus.
    std::optional<double> workImbalance;
    std::optional<kernel::Statistics> onMachine;
    std::optional<double> measuredSpeedup;
};

// Its lines can be printed one by one, as the runs end.
class FindingsTable {
public:
    FindingsTable(std::span<const Finding> findings, bool withRuns);

    [[nodiscard]] std::string heading() const;
    [[nodiscard]] std::string line(const Finding& finding) const;

private:
    std::size_t nameWidth_ = std::string_view("method").size();
    bool withRuns_;
};

std::string findingsJson(std::span<const Finding> findings);
std::string findingsHtml(std::span<const Finding> findings, const std::string& command);

} // namespace vsim::cli
