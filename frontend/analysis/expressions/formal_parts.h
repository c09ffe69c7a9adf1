// Checks that the parts in which a formal is associated cover it exactly once (IEEE 1076-1993, 4.3.2.2).
#pragma once

#include "frontend/analysis/checker.h"

namespace vsim::frontend::analysis {

void checkParts(Checker& checker, std::span<const Association> parts, Range where);

} // namespace vsim::frontend::analysis
