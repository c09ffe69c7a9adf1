// Bounds a worker's lead over GVT by a number of steps, which follows the share of its steps that commit.
#pragma once

#include "kernel/policies/policies.h"

#include <algorithm>

namespace vsim::kernel {

// Counting steps needs no time scale, so it works across idle gaps and in runs that consist of deltas alone.
class AdaptiveLead final : public Throttle {
public:
    // Steps behind the frontier get an allowance of their own, since those ahead cannot commit until they have run.
    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return !hasUsed(progress, next.time < progress.frontier ? 4 : 2);
    }

    [[nodiscard]] bool wantsGvt(const Progress& progress) const override { return hasUsed(progress, 1); }

    [[nodiscard]] bool heedsForecasts() const override { return true; }

    void observe(const Progress& progress) override {
        const std::uint64_t committed = progress.stepsCommitted - judged_.stepsCommitted;
        const std::uint64_t undone = progress.stepsUndone - judged_.stepsUndone;
        if (committed + undone < std::max(lead_, smallestSample)) return;
        judged_ = progress;
        if (undone > committed) lead_ = std::max(lead_ / 2, shortest);
        if (4 * undone < committed) lead_ = std::min(lead_ + lead_ / 4, longest + progress.lps);
    }

private:
    static constexpr std::uint64_t shortest = 4;
    static constexpr std::uint64_t longest = 2048;
    static constexpr std::uint64_t smallestSample = 64;
    static constexpr std::uint64_t leastRoom = 256 << 10;
    static constexpr std::uint64_t roomPerLp = 512;
    static constexpr std::uint64_t roomInStates = 4;

    // Whether so many halves of the allowance are used up. It has a size in bytes too, which even a short run
    // reaches, so that a long one takes no more memory.
    [[nodiscard]] bool hasUsed(const Progress& progress, std::uint64_t halves) const {
        const std::uint64_t room = leastRoom + roomPerLp * progress.lps + roomInStates * progress.stateBytes;
        return 2 * progress.stepsUncommitted >= halves * lead_ || 2 * progress.bytesUncommitted >= halves * room;
    }

    std::uint64_t lead_ = 64;
    Progress judged_;
};

} // namespace vsim::kernel
