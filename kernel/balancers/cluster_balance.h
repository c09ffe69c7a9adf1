// Evens out the events that the workers process, whether or not those commit.
#pragma once

#include "kernel/balancers/gap_halving.h"

namespace vsim::kernel {

struct EventsProcessed {
    double operator()(const LpLoad& lp, const WorkerLoad& /*worker*/) const { return lp.executed; }
};

using ClusterBalance = GapHalving<EventsProcessed>;

} // namespace vsim::kernel
