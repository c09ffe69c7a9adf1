// Foresees each LP's share of the load up to the next census, by a rule that it fits to the run as that goes.
#pragma once

#include "kernel/policies/census.h"

#include <array>

namespace vsim::kernel {

// An LP's deviation from the mean share is taken to be a weighted sum of those of three signs: its habitual load, its
// last load and its backlog. The weights are fitted to the recent censuses, so what is mere chance comes out small.
class LoadForecast {
public:
    // A worker's pace is its time for a unit of load.
    void update(const Census& census, std::span<const double> paces);

    [[nodiscard]] double shareOf(std::size_t lp) const {
        return 1 / static_cast<double>(deviations_.size()) + deviations_[lp];
    }

    // For how many intervals between censuses it should hold: as long as differences between LPs have lately lasted,
    // or as the present imbalance has, which may also come of the workers' paces and numbers of LPs.
    [[nodiscard]] double lifetime() const;

private:
    static constexpr std::size_t signCount = 3;
    using Weights = std::array<double, signCount>;

    void learn(const std::vector<double>& outcome);
    void watchImbalance(const Census& census, std::span<const double> paces);

    // By LP, as deviations from the mean share: what the last census found, and the forecast.
    std::array<std::vector<double>, signCount> signs_;
    std::vector<double> deviations_;
    // By how much each worker's foreseen time exceeds the mean, on average since that last changed by half.
    std::vector<double> imbalance_;
    double ageOfImbalance_ = 0;

    double censuses_ = 0;
    // Fading sums of the signs' products with each other, and with the load that followed.
    std::array<Weights, signCount> products_{};
    Weights withOutcome_{};
    Weights weights_{};
    // The same of each forecast with the next, and with itself.
    double kept_ = 0;
    double foreseen_ = 0;
};

} // namespace vsim::kernel
