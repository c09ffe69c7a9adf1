// One run of a model, as an application of the kernel.
#pragma once

#include "kernel/api/outcome.h"
#include "kernel/api/runner.h"
#include "kernel/run.h"

namespace vsim::detail {

// For the times in the arguments of policies.
kernel::TimeParser timeParserOf(const Clock& clock);

class Execution final : private kernel::Application {
public:
    using Print = std::function<void(std::string_view)>;

    // Checks the model and the options, without talking to other ranks. Throws std::invalid_argument or OptionError.
    Execution(const Model& model, std::uint64_t seed, kernel::Options options, kernel::World& world, Print print);

    // Once. Throws as kernel::run() does.
    kernel::Statistics run();

    // Once, after run(), with the model's report. They are complete on rank 0 unless the run was interrupted.
    Results results();

private:
    [[nodiscard]] std::uint32_t lpCount() const override { return blueprint_.size; }
    [[nodiscard]] std::uint32_t workerOf(kernel::LpId lp, std::uint32_t workers) const override;
    [[nodiscard]] std::unique_ptr<kernel::Lp> makeLp(kernel::LpId lp) const override;
    [[nodiscard]] kernel::Ticks lookahead(kernel::LpId lp) const override { return promiseOf(lp).lookahead; }
    [[nodiscard]] std::optional<std::span<const kernel::LpId>> receivers(kernel::LpId lp) const override {
        return promiseOf(lp).receivers;
    }
    [[nodiscard]] bool finishes() const override { return true; }
    [[nodiscard]] bool mayStop() const override { return blueprint_.mayStop; }
    [[nodiscard]] std::string describeStep(kernel::LpId lp, kernel::Timestamp now) const override;
    void commit(const kernel::Record& record) override;
    void finish(kernel::LpId /*lp*/, Bytes state) override { outcome_.addState(state); }

    [[nodiscard]] const Promise& promiseOf(kernel::LpId lp) const {
        return promises_[promises_.size() == 1 ? 0 : static_cast<LpId>(lp)];
    }

    void gatherPromises();
    void place();

    Outcome outcome_;
    const Blueprint& blueprint_;
    std::uint64_t seed_;
    kernel::Options options_;
    kernel::World& world_;
    Print print_;
    // One for each LP, or one that holds for all.
    std::vector<Promise> promises_;
    std::vector<kernel::LpId> receivers_;
    std::vector<std::uint32_t> workers_;
};

} // namespace vsim::detail
