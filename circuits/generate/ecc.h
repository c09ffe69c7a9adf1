// An extended Hamming code, which corrects one wrong bit and detects two.
#pragma once

#include "circuits/generate/generators.h"

namespace vsim::circuits {

Generator eccGenerator();

} // namespace vsim::circuits
