// Dickens and Reynolds's local rollback: a worker runs ahead freely, but no other sees what is not certain.
#pragma once

#include "kernel/policies/policies.h"

namespace vsim::kernel {

class RiskFree final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.heldMessages = true}; }
    bool mayRun(const Agenda::Entry& /*next*/, const Progress& /*progress*/) override { return true; }
    bool mayLeave(const Progress& /*progress*/) override { return false; }

    [[nodiscard]] bool wantsGvt(const Progress& progress) const override {
        return progress.eventHorizon != Timestamp::never();
    }
};

} // namespace vsim::kernel
