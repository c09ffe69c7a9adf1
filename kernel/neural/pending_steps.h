// Keeps the inputs of steps that have run until it is known whether they stand, and then hands each on as an example.
#pragma once

#include "kernel/core/agenda.h"
#include "kernel/core/fifo.h"
#include "kernel/neural/example.h"

#include <vector>

namespace vsim::kernel::neural {

class PendingSteps {
public:
    // Also settles those of the same LP that GVT has passed.
    void add(const Agenda::Entry& step, const Inputs& inputs, Timestamp gvt, const auto& take) {
        if (step.slot >= lps_.size()) lps_.resize(std::size_t{step.slot} + 1);
        commit(lps_[step.slot], gvt, take);
        lps_[step.slot].push({step.time, inputs});
    }

    void undo(const Agenda::Entry& from, const auto& take) {
        if (from.slot >= lps_.size()) return;
        for (Fifo<Pending>& steps = lps_[from.slot]; !steps.empty() && steps.back().time >= from.time; steps.dropBack())
            take(Example{steps.back().inputs, 1});
    }

    // The fate of the steps from GVT on is decided on another worker, so they give no examples.
    void forget(std::uint32_t slot, Timestamp gvt, const auto& take) {
        if (slot >= lps_.size()) return;
        commit(lps_[slot], gvt, take);
        lps_[slot].clear();
    }

    // The run has ended, so what has not committed never will.
    void finish(Timestamp gvt, const auto& take) {
        for (std::uint32_t slot = 0; slot < lps_.size(); ++slot) {
            commit(lps_[slot], gvt, take);
            undo({gvt, slot}, take);
        }
    }

private:
    struct Pending {
        Timestamp time;
        Inputs inputs;
    };

    static void commit(Fifo<Pending>& steps, Timestamp gvt, const auto& take) {
        for (; !steps.empty() && steps.front().time < gvt; steps.dropFront()) take(Example{steps.front().inputs, 0});
    }

    std::vector<Fifo<Pending>> lps_;
};

} // namespace vsim::kernel::neural
