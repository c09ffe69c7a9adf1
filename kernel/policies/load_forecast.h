// Foresees each LP's share of the load up to the next census, by a rule that it fits to the run as that goes.
#pragma once

#include "kernel/policies/census.h"

#include <array>

namespace vsim::kernel {

// An LP's deviation from the mean share is taken to be a times that of its last load plus b times that of its backlog.
// Least squares over the recent censuses give a and b, so differences that are mere chance come out small.
class LoadForecast {
public:
    // A worker's pace is its time for a unit of load.
    void update(const Census& census, std::span<const double> paces);

    [[nodiscard]] double shareOf(std::size_t lp) const {
        return 1 / static_cast<double>(deviations_.size()) + deviations_[lp];
    }

    // For how many intervals between censuses differences have lately lasted: between LPs, or between workers, which
    // may also differ in their pace and their number of LPs.
    [[nodiscard]] double lifetime() const { return std::max(ofLps_.lifetime(), ofWorkers_.lifetime()); }

private:
    // How much of a set of deviations is still there at the next census.
    class Persistence {
    public:
        void add(const std::vector<double>& before, const std::vector<double>& now);
        [[nodiscard]] double lifetime() const;

    private:
        double kept_ = 0;
        double whole_ = 0;
        double censuses_ = 0;
    };

    void learn(const std::vector<double>& outcome);
    [[nodiscard]] std::array<double, 2> weights() const;
    [[nodiscard]] std::vector<double> imbalanceOf(std::span<const double> paces) const;

    // By LP, as deviations from the mean share: what the last census found, and the forecast.
    std::vector<double> load_;
    std::vector<double> backlog_;
    std::vector<double> deviations_;
    // At the last census: each LP's worker, and by how much each worker's foreseen time exceeded the mean.
    std::vector<std::uint32_t> workers_;
    std::vector<double> imbalance_;

    // Fading sums of products of load (l), backlog (b) and outcome (o).
    double ll_ = 0;
    double lb_ = 0;
    double bb_ = 0;
    double lo_ = 0;
    double bo_ = 0;
    Persistence ofLps_;
    Persistence ofWorkers_;
};

} // namespace vsim::kernel
