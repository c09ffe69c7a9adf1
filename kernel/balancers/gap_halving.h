// Avril and Tropper's scheme, for any measure of load: when throughput falls, LPs go from the most loaded worker to the
// least loaded, up to half the gap, and those first that add the fewest messages.
#pragma once

#include "kernel/balancers/census_clock.h"
#include "kernel/balancers/draft.h"
#include "kernel/policies/policies.h"

#include <numeric>

namespace vsim::kernel {

// A Measure gives the load of an LP on its worker.
template <typename Measure>
class GapHalving final : public Balancer {
public:
    bool wantsCensus(const Moment& moment) override { return clock_.isDue(moment); }

    std::vector<Move> plan(const Census& census) override {
        const double dearest = std::ranges::max(census.lps, {}, &LpLoad::moveCost).moveCost;
        if (!clock_.restart(census, movesPerInterval * dearest) || !throughputHasFallen(census)) return {};

        std::vector<double> loads(census.workers.size());
        for (const LpLoad& lp : census.lps) loads[lp.worker] += loadOf(lp, census);
        std::vector<std::uint32_t> order(loads.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::uint32_t worker) { return loads[worker]; });

        Draft draft(census);
        for (std::size_t pair = 0; pair < order.size() / 2; ++pair) {
            const std::uint32_t to = order[pair];
            const std::uint32_t from = order[order.size() - 1 - pair];
            if (loads[to] < (1 - tolerance) * loads[from]) shift(census, draft, from, to, loads[from] - loads[to]);
        }
        // It has not done all that it can until a plan moves nothing.
        best_ = draft.moves().empty() ? census.throughput() : std::numeric_limits<double>::infinity();
        return draft.moves();
    }

private:
    static constexpr double movesPerInterval = 8;
    static constexpr double tolerance = 0.2;
    static constexpr double fall = 0.1;

    static double loadOf(const LpLoad& lp, const Census& census) { return Measure()(lp, census.workers[lp.worker]); }

    bool throughputHasFallen(const Census& census) {
        const double throughput = census.throughput();
        best_ = std::max(best_, throughput);
        return throughput < (1 - fall) * best_;
    }

    static void shift(const Census& census, Draft& draft, std::uint32_t from, std::uint32_t to, double gap) {
        constexpr double leastShareOfGap = 0.01;
        constexpr double overshoot = 1.2;
        const std::vector<std::uint32_t>& candidates = draft.candidates(from);
        const double trifle = gap * std::min(leastShareOfGap, 0.5 / static_cast<double>(candidates.size() + 1));
        std::vector<std::tuple<double, double, std::uint32_t>> ranked;
        for (const std::uint32_t lp : candidates) {
            const double load = loadOf(census.lps[lp], census);
            if (load > trifle) ranked.emplace_back(draft.addedMessages(lp, to) / load, -load, lp);
        }
        std::ranges::sort(ranked);
        double room = gap / 2;
        for (const auto& [messages, minusLoad, lp] : ranked) {
            // Else neither of two equal LPs could ever leave for an idle worker.
            if (-minusLoad > overshoot * room) continue;
            room += minusLoad;
            draft.move(lp, to);
        }
    }

    CensusClock clock_;
    double best_ = std::numeric_limits<double>::infinity();
};

} // namespace vsim::kernel
