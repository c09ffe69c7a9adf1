// What a process may ask of each of its nets, so that a cluster keeps only what is needed.
#pragma once

#include "vhdl-rt/ir/program.h"

#include <vector>

namespace vsim::rt::ir {

struct SignalUse {
    // Whether some wait may be sensitive to it.
    bool waited = false;
    // Whether the process is sensitive to it whenever it waits.
    bool alwaysWaited = false;
    // Whether 'event, 'last_event or 'last_value may be read.
    bool history = false;
    // Whether 'active or 'last_active may be read.
    bool activity = false;
    // Whether it surely acts as a clock: its own 'event is read, or a wait is on it alone and then tests it.
    bool clock = false;
};

// One entry for each slot. A slot that is only known at run time counts as every slot.
std::vector<SignalUse> signalUse(const Program& program, FunctionId process, std::size_t slotCount);

// For each driver, whether the process assigns it in code that only a clock's edge leads to. A driver that is
// only known at run time counts as all that are `indexed`, or in a subprogram as every driver.
std::vector<bool> clockedDrivers(const Program& program, const Function& process, const std::vector<bool>& indexed);

// Whether all its assignments are surely without delay, and none is a null transaction.
bool assignsAtOnce(const Program& program, FunctionId process);

} // namespace vsim::rt::ir
