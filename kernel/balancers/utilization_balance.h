// Evens out Reiher and Jefferson's effective utilization: the share of a worker's time that goes to work which commits.
#pragma once

#include "kernel/balancers/gap_halving.h"

namespace vsim::kernel {

struct EffectiveUtilization {
    double operator()(const LpLoad& lp, const WorkerLoad& worker) const {
        return worker.executed > 0 && worker.elapsed > 0 ? lp.committed / worker.executed * worker.busy / worker.elapsed
                                                         : 0;
    }
};

using UtilizationBalance = GapHalving<EffectiveUtilization>;

} // namespace vsim::kernel
