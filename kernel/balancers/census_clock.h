// Spaces censuses so that each has enough to go by, and all together take little of the run.
#pragma once

#include "kernel/policies/census.h"

#include <algorithm>

namespace vsim::kernel {

class CensusClock {
public:
    [[nodiscard]] bool isDue(const Moment& moment) const {
        return moment.time >= last_.time + interval_ && moment.rounds >= last_.rounds + leastRounds &&
               moment.gvt > last_.gvt;
    }

    // The next is at least `least` away. Returns whether this one has seen enough steps to plan by.
    bool restart(const Census& census, double least) {
        const double elapsed = census.moment.time - std::exchange(last_, census.moment).time;
        const double wanted = std::max(stepsPerLp * static_cast<double>(census.lps.size()),
                                       stepsPerWorker * static_cast<double>(census.workers.size()));
        const double enough = elapsed * std::min(wanted / std::max(census.steps, 1.0), mostGrowth);
        interval_ = std::max({enough, least, census.leastInterval, census.censusCost / shareOfRun});
        return 2 * census.steps >= wanted;
    }

private:
    static constexpr std::uint64_t leastRounds = 4;
    static constexpr double stepsPerLp = 4;
    static constexpr double stepsPerWorker = 64;
    static constexpr double mostGrowth = 8;
    static constexpr double shareOfRun = 0.01;

    Moment last_;
    double interval_ = 0;
};

} // namespace vsim::kernel
