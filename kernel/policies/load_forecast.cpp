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
    std::ranges::transform(census.lps, deviations.begin(), [&](const LpLoad& lp) { return lp.*quantity / total - mean; });
    return deviations;
}

void addProduct(double& sum, const std::vector<double>& one, const std::vector<double>& other) {
    sum = fading * sum + std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

} // namespace

void LoadForecast::update(const Census& census) {
    std::vector<double> load = deviationsOf(census, &LpLoad::useful);
    if (!load_.empty()) learn(load);
    load_ = std::move(load);
    backlog_ = deviationsOf(census, &LpLoad::backlog);

    const auto [a, b] = weights();
    const double mean = 1 / static_cast<double>(load_.size());
    shares_.resize(load_.size(), mean);
    kept_ *= fading;
    foreseen_ *= fading;
    for (std::size_t lp = 0; lp < shares_.size(); ++lp) {
        const double share = std::max(mean + a * load_[lp] + b * backlog_[lp], 0.0);
        const double before = std::exchange(shares_[lp], share) - mean;
        kept_ += before * (share - mean);
        foreseen_ += before * before;
    }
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

double LoadForecast::lifetime() const {
    const double persistence = foreseen_ > 0 ? std::clamp(kept_ / foreseen_, 0.0, 1 - 1 / longestLifetime) : 0;
    return 1 / (1 - persistence);
}

} // namespace vsim::kernel
