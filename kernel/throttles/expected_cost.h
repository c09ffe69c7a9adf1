// Ferscha and Lüthi's cost expectation: an LP pauses for the time that minimises the pause plus the likely rollback.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

#include <cmath>

namespace vsim::kernel {

// Messages are taken to come as a Poisson process, both in ticks (mean gap g) and in time (mean gap t). One is still
// to come before a step d ticks past the last with p = 1 - exp(-d/g), and has not come after a pause w with
// exp(-w/t). If a rollback costs C, then w + pC exp(-w/t) is least at w = t ln(pC/t).
class ExpectedCost final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.news = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& /*progress*/) override {
        Watch& lp = lps_[next.slot];
        const double past = lp.arrivals.ticksPast(next.time);
        const double time = lp.arrivals.timeApart();
        if (!lp.arrivals.isKnown() || past <= 0 || time <= 0) return true;
        const double chance = lp.arrivals.ticksApart() > 0 ? -std::expm1(-past / lp.arrivals.ticksApart()) : 1;
        const double stake = chance * lp.rollbackCost.value();
        return stake <= time || lp.pause.isOver(clock(), time * std::log(stake / time));
    }

    void arrived(std::uint32_t slot, const MessageId& message) override {
        lps_[slot].arrivals.add(message.due(), clock().now());
    }

    void ran(const Agenda::Entry& step, double /*load*/, const Progress& /*progress*/) override {
        lps_[step.slot].pause.end();
    }

    // What was undone must be run again, and has spread.
    void undone(const Agenda::Entry& from, std::uint32_t /*steps*/, double load) override {
        lps_[from.slot].rollbackCost.add(2 * load);
    }

    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Watch {
        Arrivals arrivals;
        RecentMean rollbackCost;
        Pause pause;
    };

    PerLp<Watch> lps_;
};

} // namespace vsim::kernel
