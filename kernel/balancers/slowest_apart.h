// Jones and Das's remapping: the N slowest LPs go to N different workers, and every worker keeps its number of LPs.
#pragma once

#include "kernel/policies/policies.h"

#include <numeric>

namespace vsim::kernel {

// The paper leaves open which LPs give way. Of the slow LPs of one worker the slowest stays. Each other one changes
// places with the fastest LP of a worker that has none.
class SlowestApart final : public Balancer {
public:
    explicit SlowestApart(const PolicyArgument& interval) : interval_(interval.asTime()) {
        if (interval_ == 0) throw OptionError("the interval must be more than zero");
    }

    bool wantsCensus(const Moment& moment) override {
        const Ticks period = moment.gvt.tick / interval_;
        return period > std::exchange(period_, period);
    }

    std::vector<Move> plan(const Census& census) override {
        std::vector<std::uint32_t> order(census.lps.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::uint32_t lp) { return census.lps[lp].next; });
        const std::size_t count = std::min(census.workers.size(), order.size());

        std::vector<bool> served(census.workers.size());
        std::vector<std::uint32_t> crowded;
        for (const std::uint32_t index : std::span(order).first(count)) {
            const LpLoad& lp = census.lps[index];
            if (lp.next == Timestamp::never()) break;
            if (served[lp.worker] && lp.mayMigrate) crowded.push_back(index);
            served[lp.worker] = true;
        }
        std::vector<Move> moves;
        for (std::size_t rank = order.size(); rank > count && moves.size() < 2 * crowded.size(); --rank) {
            const LpLoad& fast = census.lps[order[rank - 1]];
            if (served[fast.worker] || !fast.mayMigrate) continue;
            served[fast.worker] = true;
            const std::uint32_t slow = crowded[moves.size() / 2];
            moves.push_back({LpId{slow}, fast.worker});
            moves.push_back({LpId{order[rank - 1]}, census.lps[slow].worker});
        }
        return moves;
    }

private:
    Ticks interval_;
    Ticks period_ = 0;
};

} // namespace vsim::kernel
