// A Design as the kernel's application: clusters go in, and committed records come out as results and messages.
#pragma once

#include "vhdl-rt/cluster/circuit.h"
#include "vhdl-rt/files/writer.h"
#include "vhdl-rt/run/feeder.h"
#include "vhdl-rt/waves/vcd_writer.h"

namespace vsim::rt {

// From the best to the worst.
enum class Verdict : std::uint8_t { Passed, DesignWrong, InputWrong, Broke };

struct SimulationOptions {
    // Default: 10,000 more than the design's zero-delay depth.
    std::optional<std::uint32_t> deltaLimit;
    ir::Severity assertLevel = ir::Severity::Failure;
    ir::Severity failLevel = ir::Severity::Error;
    bool endsWithVectors = true;
    // If not, what the design writes to files goes to the console, packed.
    bool writesFiles = true;
    files::Writer::Guard guardOfWrites;
    const std::atomic<int>* interrupt = nullptr;
    IeeeWarnings ieeeWarnings = IeeeWarnings::OffAtZero;
    SampleOptions samples;
    // For a run with waves. Only rank 0 has somewhere to write them.
    const Watchlist* watchlist = nullptr;
    VcdWriter::Sink waves;
};

class Simulation final : public kernel::Application {
public:
    // Null in a run without vectors. Only rank 0 has rows.
    struct Vectors {
        const Harness* harness = nullptr;
        Rows* rows = nullptr;
    };

    Simulation(const Design& design, Vectors vectors, const Placement& placement, const SimulationOptions& options,
               Console& console);

    [[nodiscard]] std::uint32_t lpCount() const override { return circuit_.wiring.clusters(); }
    [[nodiscard]] std::uint32_t workerOf(kernel::LpId lp, std::uint32_t workers) const override;
    [[nodiscard]] std::unique_ptr<kernel::Lp> makeLp(kernel::LpId lp) const override;
    [[nodiscard]] bool isClocked() const override { return true; }
    [[nodiscard]] bool mayMigrate(kernel::LpId lp) const override;
    kernel::FeedBlock nextFeedBlock() override;
    void commit(const kernel::Record& record) override;

    // On rank 0: after the run, or during it from the thread that commits.
    [[nodiscard]] Tally tally() const;

    // On rank 0, after the run: finishes the files, sums up the mismatches, and judges. An interrupted run has come
    // only as far as `brokenOffAt`.
    Verdict judge(std::optional<kernel::Ticks> brokenOffAt = {});

private:
    void show(const kernel::Record& record);
    void apply(std::string_view packedEffect);
    void applyEarlyEffects();
    void warnUnsettled(kernel::Ticks time);
    void explainDeltaLimit(kernel::Ticks time);
    void worsen(Verdict verdict) { verdict_ = std::max(verdict_, verdict); }

    Circuit circuit_;
    std::vector<std::uint32_t> workerOf_;
    ir::Severity failLevel_;
    bool writesFiles_;
    Console& console_;
    std::optional<Samples> samples_;
    std::optional<Feeder> feeder_;
    files::Writer writer_;
    std::optional<VcdWriter> waves_;
    kernel::Ticks lastRecord_ = 0;
    std::vector<Element> looping_;
    bool appliedEarlyEffects_ = false;
    // Not after one that could not be opened, which counts as a failed write.
    bool keepsFiles_ = true;
    bool warnedUnsettled_ = false;
    Verdict verdict_ = Verdict::Passed;
};

} // namespace vsim::rt
