// The penalties of the Time Warp Operating System: an LP that has rolled back lately gets fewer turns.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"

namespace vsim::kernel {

// Each undone step adds a point. An LP sits out as many turns as it has points, runs a step, and loses half of them.
class Penalty final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.passingOver = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& /*progress*/) override {
        Record& lp = lps_[next.slot];
        if (lp.turnsMissed++ < lp.points) return false;
        lp = {.points = lp.points / 2};
        return true;
    }

    void undone(const Agenda::Entry& from, std::uint32_t steps, double /*load*/) override {
        std::uint32_t& points = lps_[from.slot].points;
        points = std::min(points + std::min(steps, mostPoints), mostPoints);
    }

    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Record {
        std::uint32_t points = 0;
        std::uint32_t turnsMissed = 0;
    };

    static constexpr std::uint32_t mostPoints = 16;

    PerLp<Record> lps_;
};

} // namespace vsim::kernel
