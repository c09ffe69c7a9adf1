// Leaves optimism unbounded, but for the memory limit.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class NoThrottle final : public Throttle {
public:
    bool mayRun(const Agenda::Entry& /*next*/, const Progress& /*progress*/) override { return true; }
};

} // namespace vsim::kernel
