#include "kernel/policies/load_forecast.h"

#include <algorithm>
#include <numeric>

namespace vsim::kernel {
namespace {

constexpr double fading = 0.9;
constexpr double longestLifetime = 32;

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
    std::vector<double> load = deviationsOf(census, &LpLoad::committed);
    if (!load_.empty()) learn(load);
    load_ = std::move(load);
    backlog_ = deviationsOf(census, &LpLoad::backlog);

    const auto [a, b] = weights();
    const double mean = 1 / static_cast<double>(load_.size());
    const std::vector<double> before = std::exchange(deviations_, std::vector<double>(load_.size()));
    for (std::size_t lp = 0; lp < load_.size(); ++lp)
        deviations_[lp] = std::max(a * load_[lp] + b * backlog_[lp], -mean);

    if (!before.empty()) {
        ofLps_.add(before, deviations_);
        ofWorkers_.add(imbalance_, imbalanceOf(paces));
    }
    workers_.resize(load_.size());
    std::ranges::transform(census.lps, workers_.begin(), &LpLoad::worker);
    imbalance_ = imbalanceOf(paces);
}

std::vector<double> LoadForecast::imbalanceOf(std::span<const double> paces) const {
    std::vector<double> times(paces.size());
    for (std::size_t lp = 0; lp < load_.size(); ++lp) times[workers_[lp]] += shareOf(lp) * paces[workers_[lp]];
    const double mean = std::reduce(times.begin(), times.end()) / static_cast<double>(times.size());
    for (double& time : times) time = time / mean - 1;
    return times;
}

void LoadForecast::learn(const std::vector<double>& outcome) {
    addProduct(ll_, load_, load_);
    addProduct(lb_, load_, backlog_);
    addProduct(bb_, backlog_, backlog_);
    addProduct(lo_, load_, outcome);
    addProduct(bo_, backlog_, outcome);
}

// Neither is negative. If the best pair has one that is, the better of the two alone serves.
std::array<double, 2> LoadForecast::weights() const {
    constexpr double leastIndependence = 1e-3;
    const double determinant = ll_ * bb_ - lb_ * lb_;
    if (determinant > leastIndependence * ll_ * bb_) {
        const double a = (lo_ * bb_ - bo_ * lb_) / determinant;
        const double b = (bo_ * ll_ - lo_ * lb_) / determinant;
        if (a >= 0 && b >= 0) return {std::min(a, 1.0), b};
    }
    const double a = ll_ > 0 ? std::clamp(lo_ / ll_, 0.0, 1.0) : 0;
    const double b = bb_ > 0 ? std::max(bo_ / bb_, 0.0) : 0;
    return a * lo_ >= b * bo_ ? std::array{a, 0.0} : std::array{0.0, b};
}

void LoadForecast::Persistence::add(const std::vector<double>& before, const std::vector<double>& now) {
    addProduct(kept_, before, now);
    addProduct(whole_, before, before);
    ++censuses_;
}

// Nothing is taken to last for longer than it has been watched.
double LoadForecast::Persistence::lifetime() const {
    const double lifetime = 1 / (1 - (whole_ > 0 ? std::clamp(kept_ / whole_, 0.0, 1 - 1 / longestLifetime) : 0));
    return std::min(lifetime, 1 + censuses_);
}

} // namespace vsim::kernel
