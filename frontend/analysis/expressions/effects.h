// A call does what its callee does: it waits, or is impure (IEEE 1076-1993: 2.2 and 8.1).
#pragma once

#include "frontend/analysis/checker.h"

namespace vsim::frontend::analysis {

struct CallSite {
    // Null in a process.
    Subprogram* caller = nullptr;
    const Subprogram* callee = nullptr;
    Range where;
    bool inSensitiveProcess = false;
};

void checkEffects(Checker& checker, const Subprogram& callee, Range where);

// Checks the calls again when all bodies are known, since a procedure's may follow its calls.
void checkLateEffects(Context& context, std::span<const CallSite> calls);

} // namespace vsim::frontend::analysis
