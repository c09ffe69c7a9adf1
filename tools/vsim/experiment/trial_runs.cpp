#include "tools/vsim/experiment/trial_runs.h"

#include "kernel/run.h"
#include "tools/vsim/placement/clusters.h"
#include "tools/vsim/placement/movable.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::cli {
namespace {

class ReplayedRows final : public rt::Rows {
public:
    ReplayedRows(std::span<const std::byte> inputs, std::size_t rowBytes, std::uint64_t count)
        : inputs_(inputs), rowBytes_(rowBytes), count_(count) {}

    [[nodiscard]] std::string name() const override { return {}; }

    bool next(std::byte* inputs, rt::Expectation& /*expectation*/) override {
        if (next_ == count_) return false;
        std::ranges::copy(inputs_.subspan(next_++ * rowBytes_, rowBytes_), inputs);
        return true;
    }

private:
    std::span<const std::byte> inputs_;
    std::size_t rowBytes_;
    std::uint64_t count_;
    std::uint64_t next_ = 0;
};

// Keeps only a hash of what a run says. An error ends the command, so the user does get that.
class Digester final : public rt::Console {
public:
    explicit Digester(rt::Console& user) : user_(user) {}

    void print(std::string_view text) override { digest_.add(text); }
    void log(std::string_view line) override { digest_.add(line); }
    void note(const rt::Where& /*where*/, std::string_view text) override { digest_.add(text); }
    void warning(const rt::Where& /*where*/, std::string_view text) override { digest_.add(text); }
    void error(const rt::Where& where, std::string_view text) override { user_.error(where, text); }

    [[nodiscard]] Digest digest() const { return digest_; }

private:
    rt::Console& user_;
    Digest digest_;
};

} // namespace

TrialRuns::TrialRuns(Call& call, const RunRequest& request, Planner& planner, rt::Simulation::Vectors vectors,
                     std::optional<std::uint32_t> clusterSize)
    : call_(call), request_(request), planner_(planner), design_(planner.design()), harness_(vectors.harness),
      clusterSize_(clusterSize), whole_{std::vector<rt::ClusterId>(rt::elementCount(design_)), {0}},
      sequential_{.stopTime = request.kernel.stopTime}, parallel_(request.kernel) {
    // A balancer would blur the differences between partitions.
    if (parallel_.balance.empty()) parallel_.balance = "off";
    if (request.vectors) keep(*vectors.rows);
    reference_ = run(whole_, sequential_);
    if (reference_.verdict == rt::Verdict::DesignWrong)
        call.terminal.warning({}, "the design reports an error, which may end the runs early; simulate it to see why");
}

void TrialRuns::keep(rt::Rows& rows) {
    // What lies beyond the stop time is not needed, and a pipe may never end.
    const std::optional<kernel::Ticks> stop = request_.kernel.stopTime;
    std::vector<std::byte> row(harness_->inputs.rowBytes);
    for (; !stop || rowCount_ <= *stop / harness_->schedule.period; ++rowCount_) {
        if (rt::Expectation expectation; !rows.next(row.data(), expectation)) return;
        inputs_.insert(inputs_.end(), row.begin(), row.end());
    }
}

rt::Placement TrialRuns::placementOf(const partition::Partition& partition) {
    return clustersOf(design_, clusterSize_ ? piecesOfCones(design_, partition, *clusterSize_)
                                            : movableBlocks(planner_, partition, parallel_, partition.parts));
}

kernel::Statistics TrialRuns::onMachine(const partition::Partition& partition) {
    kernel::Options options = parallel_;
    options.machine = partition.parts;
    return checkedRun(placementOf(partition), options);
}

double TrialRuns::speedupOnThreads(const partition::Partition& partition) {
    if (!sequentialSeconds_) sequentialSeconds_ = secondsOf(whole_, sequential_);
    kernel::Options options = parallel_;
    options.threads = partition.parts;
    return *sequentialSeconds_ / secondsOf(placementOf(partition), options);
}

// A short run is at the mercy of the scheduler, so it gets the best of a few.
double TrialRuns::secondsOf(const rt::Placement& placement, const kernel::Options& options) {
    constexpr int mostRuns = 3;
    constexpr double longEnough = 0.3;
    double best = checkedRun(placement, options).seconds;
    for (int runs = 1; runs < mostRuns && best < longEnough; ++runs)
        best = std::min(best, checkedRun(placement, options).seconds);
    return best;
}

kernel::Statistics TrialRuns::checkedRun(const rt::Placement& placement, const kernel::Options& options) {
    Outcome outcome = run(placement, options);
    if (outcome.digest != reference_.digest ||
        outcome.statistics.total.eventsCommitted != reference_.statistics.total.eventsCommitted) {
        throw Quit(Exit::Broke,
                   fmt::format("a run on {} workers differs from the sequential one; this is a fault in vsim",
                               kernel::workerCount(options, call_.world)));
    }
    return std::move(outcome.statistics);
}

TrialRuns::Outcome TrialRuns::run(const rt::Placement& placement, const kernel::Options& options) {
    std::unique_ptr<rt::Rows> rows;
    if (request_.random) rows = rt::randomRows(design_, *harness_, *request_.random, request_.seed);
    if (request_.vectors) rows = std::make_unique<ReplayedRows>(inputs_, harness_->inputs.rowBytes, rowCount_);
    rt::SimulationOptions dry = request_.simulation;
    dry.writesFiles = false;

    Digester digester(call_.terminal);
    rt::Simulation simulation(design_, {harness_, rows.get()}, placement, dry, digester);
    kernel::Statistics statistics = kernel::run(simulation, options, call_.world);
    const rt::Verdict verdict = simulation.judge();
    if (verdict == rt::Verdict::InputWrong) throw Quit(Exit::InputWrong);
    if (verdict == rt::Verdict::Broke) throw Quit(Exit::Broke);
    return {std::move(statistics), verdict, digester.digest()};
}

} // namespace vsim::cli
