// Lets each LP choose between aggressive and lazy cancellation by how often it has lately sent the same again.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"

#include <bit>

namespace vsim::kernel {

class DynamicCancellation final : public Cancellation {
public:
    Fate fate(std::uint32_t slot) override { return lps_[slot].lazy ? Fate::Hold : Fate::CancelAndCompare; }

    void observe(std::uint32_t slot, bool repeated, Counts& counts) override {
        Habit& lp = lps_[slot];
        lp.outcomes = static_cast<std::uint16_t>(lp.outcomes << 1U | (repeated ? 1U : 0U));
        const double share = std::popcount(lp.outcomes) / remembered;
        if (lp.lazy ? share >= aggressiveBelow : share <= lazyAbove) return;
        lp.lazy = !lp.lazy;
        ++(lp.lazy ? counts.turnsToLazy : counts.turnsToAggressive);
    }

    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Habit {
        std::uint16_t outcomes = 0; // a bit for each of the last messages, set if it was sent again
        bool lazy = false;
    };

    static constexpr double remembered = 16;
    static constexpr double lazyAbove = 0.5;
    static constexpr double aggressiveBelow = 0.2;

    PerLp<Habit> lps_;
};

} // namespace vsim::kernel
