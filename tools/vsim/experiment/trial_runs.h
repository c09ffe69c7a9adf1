// Runs one design on one stimulus again and again, under different partitions. The runs leave no trace.
#pragma once

#include "partition/partition.h"
#include "tools/vsim/options/run_request.h"
#include "tools/vsim/placement/planner.h"
#include "tools/vsim/system/digest.h"

namespace vsim::cli {

class TrialRuns {
public:
    // Takes the rest of the rows, if there are any, and runs the sequential kernel on them. Throws if a row is bad or
    // that run breaks.
    TrialRuns(Call& call, const RunRequest& request, Planner& planner, rt::Simulation::Vectors vectors,
              std::optional<std::uint32_t> clusterSize);

    // Both throw Quit after a signal, or if the run's results are not those of the sequential kernel.
    kernel::Statistics onMachine(const partition::Partition& partition);
    // The sequential kernel's time over that of a thread for each part.
    double speedupOnThreads(const partition::Partition& partition);

private:
    struct Outcome {
        kernel::Statistics statistics;
        rt::Verdict verdict = rt::Verdict::Passed;
        Digest digest;
    };

    void keep(rt::Rows& rows);
    rt::Placement placementOf(const partition::Partition& partition);
    Outcome run(const rt::Placement& placement, const kernel::Options& options);
    kernel::Statistics checkedRun(const rt::Placement& placement, const kernel::Options& options);
    double secondsOf(const rt::Placement& placement, const kernel::Options& options);

    Call& call_;
    const RunRequest& request_;
    Planner& planner_;
    const rt::Design& design_;
    const rt::Harness* harness_;
    std::optional<std::uint32_t> clusterSize_;
    // The inputs of a file's rows. Random ones are drawn again.
    std::vector<std::byte> inputs_;
    std::uint64_t rowCount_ = 0;
    rt::Placement whole_;
    kernel::Options sequential_;
    kernel::Options parallel_;
    Outcome reference_;
    std::optional<double> sequentialSeconds_;
};

} // namespace vsim::cli
