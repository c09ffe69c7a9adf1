// Foresees each LP's share of the load up to the next census, by a rule that it fits to the run as that goes.
#pragma once

#include "kernel/policies/census.h"

#include <array>

namespace vsim::kernel {

// An LP's deviation from the mean share is taken to be a times that of its last load plus b times that of its backlog.
// Least squares over the recent censuses give a and b, so differences that are mere chance come out small.
class LoadForecast {
public:
    void update(const Census& census);

    // By LP. They add up to one.
    [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

    // For how many intervals between censuses a forecast has lately stayed good.
    [[nodiscard]] double lifetime() const;

private:
    void learn(const std::vector<double>& outcome);
    [[nodiscard]] std::array<double, 2> weights() const;

    // Deviations from the mean share.
    std::vector<double> load_;
    std::vector<double> backlog_;
    std::vector<double> shares_;

    // Fading sums of products: of load (l), backlog (b) and outcome (o), and of one forecast and the next.
    double ll_ = 0;
    double lb_ = 0;
    double bb_ = 0;
    double lo_ = 0;
    double bo_ = 0;
    double kept_ = 0;
    double foreseen_ = 0;
};

} // namespace vsim::kernel
