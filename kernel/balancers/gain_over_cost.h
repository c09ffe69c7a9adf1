// The default balancer. It moves LPs off the busiest workers while the time that this should save exceeds the cost.
#pragma once

#include "kernel/balancers/census_clock.h"
#include "kernel/balancers/load_forecast.h"
#include "kernel/policies/policies.h"

namespace vsim::kernel {

class GainOverCost final : public Balancer {
public:
    [[nodiscard]] bool mayPlan(const Placement& start) const override;
    bool wantsCensus(const Moment& moment) override { return clock_.isDue(moment); }
    std::vector<Move> plan(const Census& census) override;

private:
    void measurePaces(const Census& census);
    void judgeLastPlan(const Census& census);

    CensusClock clock_;
    LoadForecast forecast_;
    // By worker, as fading sums: the time that it was busy, and the load that it got through in that time.
    std::vector<WorkerLoad> sums_;
    std::vector<double> paces_;

    // The estimates know nothing of who waits for whom, so plans that do harm raise the gain that is asked for.
    double caution_ = 1;
    std::optional<double> throughputAtPlan_;
};

} // namespace vsim::kernel
