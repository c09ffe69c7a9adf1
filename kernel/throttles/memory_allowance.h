// Das and Fujimoto's adaptive memory management: the bytes of history that a worker may keep are the control.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

// A worker whose allowance is used up stops, and cancels back if its history lies mostly after its next step. The
// allowance shrinks while over half of the steps are undone, and grows while it binds and under a quarter are.
class MemoryAllowance final : public Throttle {
public:
    explicit MemoryAllowance(const PolicyArgument& most)
        : most_(most.given ? parseSize(most.text) : usualMost), allowance_(std::min(first, most_)) {}

    [[nodiscard]] Needs needs() const override { return {.retreats = true}; }

    bool mayRun(const Agenda::Entry& /*next*/, const Progress& progress) override {
        const bool hasRoom = progress.bytesUncommitted < allowance_;
        binds_ = binds_ || !hasRoom;
        return hasRoom;
    }

    Retreat retreat(const Progress& progress) override {
        review(progress);
        return progress.bytesUncommitted < allowance_ ? Retreat::None : Retreat::LaterHalf;
    }

    [[nodiscard]] bool wantsGvt(const Progress& progress) const override {
        return 2 * progress.bytesUncommitted >= allowance_;
    }

private:
    static constexpr std::uint64_t least = 4 << 10;
    static constexpr std::uint64_t first = 64 << 10;
    static constexpr std::uint64_t usualMost = 64 << 20;
    static constexpr std::uint64_t stepsPerReview = 256;

    void review(const Progress& progress) {
        const std::uint64_t undone = progress.stepsUndone - undone_;
        const std::uint64_t steps = progress.stepsCommitted - committed_ + undone;
        if (steps < stepsPerReview) return;
        if (2 * undone > steps)
            allowance_ = std::max(allowance_ - allowance_ / 4, least);
        else if (binds_ && 4 * undone < steps)
            allowance_ += allowance_ / 4;
        allowance_ = std::min(allowance_, most_);
        undone_ = progress.stepsUndone;
        committed_ = progress.stepsCommitted;
        binds_ = false;
    }

    std::uint64_t most_;
    std::uint64_t allowance_;
    bool binds_ = false;
    // At the last review.
    std::uint64_t undone_ = 0;
    std::uint64_t committed_ = 0;
};

} // namespace vsim::kernel
