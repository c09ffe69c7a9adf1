// Banks of registers and adders that take turns to be busy, so that no fixed partition need suit a whole run.
#pragma once

#include "circuits/generate/generators.h"

namespace vsim::circuits {

Generator banksGenerator();

} // namespace vsim::circuits
