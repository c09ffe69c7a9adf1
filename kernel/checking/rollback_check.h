// Finds LPs that Time Warp would get wrong, because they keep state that save() and restore() do not cover.
#pragma once

#include "kernel/application.h"

#include <random>

namespace vsim::kernel {

// The same application, but every step runs, is undone and runs again. It throws if the two runs differ.
class RollbackCheck final : public Application {
public:
    explicit RollbackCheck(Application& checked) : checked_(checked) {}

    [[nodiscard]] std::unique_ptr<Lp> makeLp(LpId lp) const override;

    [[nodiscard]] std::uint32_t lpCount() const override { return checked_.lpCount(); }
    [[nodiscard]] std::uint32_t workerOf(LpId lp, std::uint32_t workers) const override {
        return checked_.workerOf(lp, workers);
    }
    [[nodiscard]] Ticks lookahead(LpId lp) const override { return checked_.lookahead(lp); }
    [[nodiscard]] std::optional<std::span<const LpId>> receivers(LpId lp) const override {
        return checked_.receivers(lp);
    }
    [[nodiscard]] bool finishes() const override { return checked_.finishes(); }
    [[nodiscard]] bool mayStop() const override { return checked_.mayStop(); }
    [[nodiscard]] std::string describeStep(LpId lp, Timestamp now) const override {
        return checked_.describeStep(lp, now);
    }
    FeedBlock nextFeedBlock() override { return checked_.nextFeedBlock(); }
    void commit(const Record& record) override { checked_.commit(record); }
    void finish(LpId lp, Bytes report) override { checked_.finish(lp, report); }

    // What one run of a step has done.
    struct Outcome {
        // A message or a record.
        struct Output {
            std::uint64_t address; // its receiver, or its origin
            Timestamp time;        // when it is due
            bool stops;
            std::vector<std::byte> payload;
        };

        Step step;
        std::vector<Output> messages;
        std::vector<Output> records;
        std::vector<std::byte> state;
    };

    // Shared by all LPs, which must therefore run on one thread.
    struct Scratch {
        std::vector<std::byte> checkpoint;
        std::vector<std::byte> before;
        Outcome first;
        Outcome second;
        std::minstd_rand random;
    };

private:
    Application& checked_;
    mutable Scratch scratch_;
};

} // namespace vsim::kernel
