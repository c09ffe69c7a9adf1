#include "kernel/balancers/load_forecast.h"

#include <algorithm>
#include <numeric>

namespace vsim::kernel {
namespace {

constexpr double fading = 0.9;
constexpr double longestLifetime = 32;
constexpr double censusesOfHabit = 16;

std::vector<double> deviationsOf(const Census& census, double LpLoad::* quantity) {
    double total = 0;
    for (const LpLoad& lp : census.lps) total += lp.*quantity;
    std::vector<double> deviations(census.lps.size());
    if (total <= 0) return deviations;
    const double mean = 1 / static_cast<double>(deviations.size());
    std::ranges::transform(census.lps, deviations.begin(),
                           [&](const LpLoad& lp) { return lp.*quantity / total - mean; });
    return deviations;
}

void addProduct(double& sum, const std::vector<double>& one, const std::vector<double>& other) {
    sum = fading * sum + std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

} // namespace

void LoadForecast::update(const Census& census, std::span<const double> paces) {
    auto& [habit, load, backlog] = signs_;
    std::vector<double> outcome = deviationsOf(census, &LpLoad::committed);
    if (!load.empty()) learn(outcome);
    load = std::move(outcome);
    backlog = deviationsOf(census, &LpLoad::backlog);
    habit.resize(load.size());
    ++censuses_;
    for (std::size_t lp = 0; lp < load.size(); ++lp)
        habit[lp] += (load[lp] - habit[lp]) / std::min(censuses_, censusesOfHabit);

    const std::vector<double> before = std::exchange(deviations_, std::vector<double>(load.size()));
    for (std::size_t lp = 0; lp < load.size(); ++lp) {
        for (std::size_t sign = 0; sign < signCount; ++sign) deviations_[lp] += weights_[sign] * signs_[sign][lp];
        deviations_[lp] = std::max(deviations_[lp], -1 / static_cast<double>(load.size()));
    }
    if (!before.empty()) {
        addProduct(kept_, before, deviations_);
        addProduct(foreseen_, before, before);
    }
    watchImbalance(census, paces);
}

void LoadForecast::watchImbalance(const Census& census, std::span<const double> paces) {
    std::vector<double> times(paces.size());
    for (std::size_t lp = 0; lp < deviations_.size(); ++lp)
        times[census.lps[lp].worker] += shareOf(lp) * paces[census.lps[lp].worker];
    const double mean = std::reduce(times.begin(), times.end()) / static_cast<double>(times.size());
    imbalance_.resize(times.size());
    double size = 0;
    double change = 0;
    for (std::size_t worker = 0; worker < times.size(); ++worker) {
        times[worker] = times[worker] / mean - 1 - imbalance_[worker];
        size += imbalance_[worker] * imbalance_[worker];
        change += times[worker] * times[worker];
    }
    ageOfImbalance_ = 4 * change < size ? ageOfImbalance_ + 1 : 1;
    for (std::size_t worker = 0; worker < times.size(); ++worker) imbalance_[worker] += times[worker] / ageOfImbalance_;
}

// Least squares without negative weights: each weight in turn is set to its best, given the others.
void LoadForecast::learn(const std::vector<double>& outcome) {
    constexpr int sweeps = 30;
    for (std::size_t sign = 0; sign < signCount; ++sign) {
        addProduct(withOutcome_[sign], signs_[sign], outcome);
        for (std::size_t other = 0; other < signCount; ++other)
            addProduct(products_[sign][other], signs_[sign], signs_[other]);
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (std::size_t sign = 0; sign < signCount; ++sign) {
            const Weights& row = products_[sign];
            const double error = withOutcome_[sign] - std::inner_product(row.begin(), row.end(), weights_.begin(), 0.0);
            weights_[sign] = row[sign] > 0 ? std::max(weights_[sign] + error / row[sign], 0.0) : 0;
        }
    }
}

// What has lasted so long is taken to last as long again.
double LoadForecast::lifetime() const {
    const double persistence = foreseen_ > 0 ? std::clamp(kept_ / foreseen_, 0.0, 1 - 1 / longestLifetime) : 0;
    return std::max(std::min(1 / (1 - persistence), censuses_), ageOfImbalance_);
}

} // namespace vsim::kernel
