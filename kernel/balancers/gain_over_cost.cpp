#include "kernel/balancers/gain_over_cost.h"

#include "kernel/balancers/draft.h"

#include <set>

namespace vsim::kernel {
namespace {

// Between two censuses lies the time of at least so many moves, and a move must gain so many times its cost.
constexpr double movesPerInterval = 4;
constexpr double moveMargin = 2;
// Shares: of the busiest worker's time that a plan must save, and of its time that some worker's useful work must fill.
constexpr double leastGain = 0.05;
constexpr double leastUtilization = 0.5;

// The time that each worker would need for its LPs while the forecast lasts.
class Scales {
public:
    Scales(const Census& census, const LoadForecast& forecast, std::span<const double> paces)
        : census_(census), paces_(paces), intervals_(forecast.lifetime()), draft_(census), times_(paces.size()),
          sorted_(paces.size()) {
        double committed = 0;
        for (const WorkerLoad& worker : census.workers) committed += worker.committed;
        for (std::size_t lp = 0; lp < census.lps.size(); ++lp) {
            loads_.push_back(forecast.shareOf(lp) * committed * intervals_);
            times_[census.lps[lp].worker] += loads_.back() * paces[census.lps[lp].worker];
        }
        for (std::uint32_t worker = 0; worker < times_.size(); ++worker) order_.emplace(times_[worker], worker);
    }

    [[nodiscard]] double longest() const { return order_.rbegin()->first; }
    [[nodiscard]] const std::vector<Move>& moves() const { return draft_.moves(); }

    // Moves one LP from the busiest worker to the idlest, if there is one that is worth it.
    bool relieveBusiest() {
        const std::uint32_t from = order_.rbegin()->second;
        const std::uint32_t to = order_.begin()->second;
        if (from == to) return false;
        std::vector<std::uint32_t>& candidates = draft_.candidates(from);
        if (!sorted_[from]) sortByRelief(candidates, from, to);
        for (; !candidates.empty(); candidates.pop_back()) {
            const std::uint32_t lp = candidates.back();
            const double relief = reliefOf(lp, from, to);
            const double burden = loads_[lp] * paces_[to] + messageTime(lp, to);
            const double gain = std::min(relief, times_[from] - times_[to] - burden);
            if (gain <= std::max(moveMargin * census_.lps[lp].moveCost, relief / 2) || relief <= 0) continue;
            candidates.pop_back();
            draft_.move(lp, to);
            add(from, -relief);
            add(to, burden);
            return true;
        }
        return false;
    }

private:
    // For each of the two workers. A saving does not count: among many LPs, the sample always shows some by chance.
    [[nodiscard]] double messageTime(std::uint32_t lp, std::uint32_t to) const {
        return intervals_ * census_.messageCost * std::max(draft_.addedMessages(lp, to), 0.0) / 2;
    }

    [[nodiscard]] double reliefOf(std::uint32_t lp, std::uint32_t from, std::uint32_t to) const {
        return loads_[lp] * paces_[from] - messageTime(lp, to) - census_.lps[lp].moveCost;
    }

    // The best last.
    void sortByRelief(std::vector<std::uint32_t>& candidates, std::uint32_t from, std::uint32_t to) {
        sorted_[from] = true;
        std::vector<std::pair<double, std::uint32_t>> ranked;
        ranked.reserve(candidates.size());
        for (const std::uint32_t lp : candidates) ranked.emplace_back(reliefOf(lp, from, to), lp);
        std::ranges::sort(ranked);
        std::ranges::transform(ranked, candidates.begin(), [](const auto& each) { return each.second; });
    }

    void add(std::uint32_t worker, double time) {
        order_.erase({times_[worker], worker});
        order_.emplace(times_[worker] += time, worker);
    }

    const Census& census_;
    std::span<const double> paces_;
    double intervals_;
    Draft draft_;
    std::vector<double> loads_;
    std::vector<double> times_;
    std::vector<bool> sorted_;
    std::set<std::pair<double, std::uint32_t>> order_;
};

} // namespace

bool GainOverCost::mayPlan(const Placement& start) const {
    for (std::uint32_t worker = 0; worker < start.workers(); ++worker)
        if (start.residents(worker).size() > 1) return true;
    return false;
}

std::vector<Move> GainOverCost::plan(const Census& census) {
    double moveCost = 0;
    for (const LpLoad& lp : census.lps) moveCost += lp.moveCost / static_cast<double>(census.lps.size());
    if (!clock_.restart(census, movesPerInterval * moveCost)) return {};
    measurePaces(census);
    forecast_.update(census, paces_);
    judgeLastPlan(census);

    // Where no worker is kept busy by useful work, it is not load that holds the run up.
    const auto isBottleneck = [](const WorkerLoad& worker) {
        return worker.busy * worker.committed > leastUtilization * worker.elapsed * worker.executed;
    };
    if (std::ranges::none_of(census.workers, isBottleneck)) return {};

    Scales scales(census, forecast_, paces_);
    const double before = scales.longest();
    while (scales.relieveBusiest()) {
    }
    const double gain = before - scales.longest();
    if (gain <= caution_ * (leastGain * before + std::max(census.planDelay, moveCost) / 2)) return {};
    throughputAtPlan_ = census.throughput();
    return scales.moves();
}

// The pace of a worker that was mostly idle says little, and leans on that of the rest.
void GainOverCost::measurePaces(const Census& census) {
    constexpr double fade = 0.9;
    sums_.resize(census.workers.size());
    WorkerLoad all;
    for (std::size_t index = 0; index < sums_.size(); ++index) {
        for (const auto part : {&WorkerLoad::elapsed, &WorkerLoad::busy, &WorkerLoad::executed}) {
            sums_[index].*part = fade * sums_[index].*part + census.workers[index].*part;
            all.*part += sums_[index].*part;
        }
    }
    const double usual = all.busy > 0 && all.executed > 0 ? all.busy / all.executed : 1;
    paces_.clear();
    for (const WorkerLoad& sum : sums_) {
        const double assumed = std::max(sum.elapsed - sum.busy, 0.0);
        paces_.push_back(sum.elapsed > 0 ? sum.elapsed / std::max(sum.executed + assumed / usual, 1e-9) : usual);
    }
}

void GainOverCost::judgeLastPlan(const Census& census) {
    constexpr double harmed = 0.9;
    constexpr double mostCaution = 16;
    constexpr double forgetting = 0.95;
    const std::optional<double> before = std::exchange(throughputAtPlan_, std::nullopt);
    const double factor = !before ? forgetting : census.throughput() < harmed * *before ? 1.5 : 0.5;
    caution_ = std::clamp(caution_ * factor, 1.0, mostCaution);
}

} // namespace vsim::kernel
