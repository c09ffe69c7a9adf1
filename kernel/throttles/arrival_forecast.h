// Ferscha's probabilistic direct optimism control: an LP forecasts the timestamp of its next message, and the further
// its step lies past that, the likelier it is to block for the time of a step before it asks again.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

#include <cmath>

namespace vsim::kernel {

// The forecast is the last timestamp plus the recent mean gap. The sigmoid is as wide as its recent errors, so a sure
// forecast makes a sharp edge.
class ArrivalForecast final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.news = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& /*progress*/) override {
        Watch& lp = lps_[next.slot];
        if (!lp.error.isKnown() || !(stepTime_.value() > 0)) return true;
        const double now = clock().now();
        if (now >= lp.blockedUntil) {
            const double past = lp.arrivals.ticksPast(next.time) - lp.arrivals.ticksApart();
            const double chance = surest / (1 + std::exp(-past / std::max(lp.error.value(), 1.0)));
            if (dice_.uniform() >= chance) return true;
            lp.blockedUntil = now + stepTime_.value();
        }
        clock().wakeAt(lp.blockedUntil);
        return false;
    }

    void arrived(std::uint32_t slot, const MessageId& message) override {
        Watch& lp = lps_[slot];
        if (lp.arrivals.isKnown())
            lp.error.add(std::abs(lp.arrivals.ticksPast(message.due()) - lp.arrivals.ticksApart()));
        lp.arrivals.add(message.due(), clock().now());
    }

    void ran(const Agenda::Entry& /*step*/, double load, const Progress& /*progress*/) override { stepTime_.add(load); }
    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Watch {
        Arrivals arrivals;
        RecentMean error;
        double blockedUntil = 0;
    };

    // Below one, so that an LP whose messages have ceased still gets on.
    static constexpr double surest = 0.9;

    PerLp<Watch> lps_;
    RecentMean stepTime_;
    Dice dice_;
};

} // namespace vsim::kernel
