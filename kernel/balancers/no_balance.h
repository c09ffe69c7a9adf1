// Leaves every LP where it starts.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class NoBalance final : public Balancer {
public:
    [[nodiscard]] bool mayPlan(const Placement& /*start*/) const override { return false; }
    bool wantsCensus(const Moment& /*moment*/) override { return false; }
    std::vector<Move> plan(const Census& /*census*/) override { return {}; }
};

} // namespace vsim::kernel
