// The flip-flops of a cluster, in banks that share a clock and a cell, so that an edge is one tight loop.
#pragma once

#include "vhdl-rt/cluster/gates.h"

namespace vsim::rt {

class FlipFlops {
public:
    FlipFlops(Blueprint& blueprint, const Nets& nets, Gates& gates);

    [[nodiscard]] bool owns(Reader trigger) const { return triggers_.contains(trigger); }
    void run(Reader trigger);

    // Between steps every bank has seen its clock's value, so there is nothing to save.
    void restore();

private:
    struct Bank {
        Local clock = 0;
        Level seen = 0;
        // Whether they take the plain delay, and no other cluster reads them.
        bool arePlain = false;
        Local first = 0;
        std::vector<Local> data;
        const Cell* cell = nullptr;
        const Level* table = nullptr;
    };

    const Nets& nets_;
    Gates& gates_;
    std::vector<Bank> banks_;
    Triggers triggers_;
};

} // namespace vsim::rt
