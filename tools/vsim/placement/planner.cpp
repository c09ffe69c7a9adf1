#include "tools/vsim/placement/planner.h"

#include "tools/vsim/placement/design_graph.h"
#include "vhdl-rt/design/connectivity.h"

#include <algorithm>

namespace vsim::cli {
namespace {

constexpr std::uint64_t mostTrialRows = 256;
constexpr double rowsPerTrialRow = 64;
constexpr std::uint64_t trialRowsPerPart = 3;

} // namespace

double Planner::rowCount(std::optional<kernel::Ticks> stopTime) {
    if (rows_ == nullptr) return 0;
    rows_->readAhead(fewestTrialRows);
    if (!rows_->estimatedCount()) rows_->readAhead(std::numeric_limits<std::uint64_t>::max());
    const double count = rows_->estimatedCount().value_or(2 * static_cast<double>(rows_->rowsAhead()));
    if (!stopTime) return count;
    return std::min(count, static_cast<double>(*stopTime) / static_cast<double>(harness_->schedule.period));
}

bool Planner::expectParts(std::uint32_t parts) {
    const std::uint64_t rows = std::clamp(trialRowsPerPart * parts, fewestTrialRows, mostTrialRows);
    if (std::exchange(leastTrialRows_, rows) == rows) return false;
    triedProfile_ = false;
    profile_.reset();
    profiledGraph_.reset();
    return true;
}

const rt::Profile* Planner::profile() {
    return profileOfAtMost(mostTrialRows);
}

const rt::Profile* Planner::briefProfile() {
    return profileOfAtMost(fewestTrialRows);
}

const rt::Profile* Planner::profileOfAtMost(std::uint64_t mostRows) {
    if (!std::exchange(triedProfile_, true) && (rows_ != nullptr || !design_.processes.empty())) {
        constexpr std::uint64_t leastWork = 1'000'000;
        constexpr std::uint64_t workPerElement = 100;
        rt::Trial trial{.mostWork = leastWork + workPerElement * rt::elementCount(design_)};
        if (rows_ != nullptr) {
            rows_->readAhead(mostRows);
            const double share = rows_->estimatedCount().value_or(rowsPerTrialRow * mostTrialRows) / rowsPerTrialRow;
            const auto wanted = static_cast<std::uint64_t>(
                std::clamp<double>(share, static_cast<double>(leastTrialRows_), mostTrialRows));
            trial.harness = harness_;
            trial.rows = static_cast<std::uint32_t>(std::min({wanted, mostRows, rows_->rowsAhead()}));
            trial.inputs = rows_->inputsAhead().first(std::size_t{trial.rows} * harness_->inputs.rowBytes);
        }
        profile_ = rt::profile(design_, trial);
    }
    return profile_ ? &*profile_ : nullptr;
}

const partition::Graph& Planner::graph(bool profiled) {
    const rt::Profile* const weights = profiled ? profile() : nullptr;
    std::optional<partition::Graph>& graph = weights ? profiledGraph_ : plainGraph_;
    if (!graph) graph = graphOf(design_, weights);
    return *graph;
}

double Planner::portWork() {
    constexpr double workOfColumn = 1.5;
    if (harness_ == nullptr || profile() == nullptr) return 0;
    const std::size_t columns = harness_->inputs.all.size() + harness_->outputs.all.size();
    return workOfColumn * static_cast<double>(columns * profile()->rows);
}

partition::Partition Planner::split(const partition::Method& method, partition::Request request) {
    if (request.parts == 1) return {1, std::vector<std::uint32_t>(rt::elementCount(design_))};
    if (method.wantsProfile) request.headStart = static_cast<std::uint64_t>(portWork());
    return partition::split(graph(method.wantsProfile), method, request);
}

} // namespace vsim::cli
