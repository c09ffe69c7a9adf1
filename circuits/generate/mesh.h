// A torus of tiles that talk only through registers, and that never come to rest.
#pragma once

#include "circuits/generate/generators.h"

namespace vsim::circuits {

Generator meshGenerator();

} // namespace vsim::circuits
