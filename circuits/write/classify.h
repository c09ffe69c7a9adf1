// Finds out from a cell's tables what it is in the terms that netlist formats have.
#pragma once

#include "circuits/write/behaviour.h"
#include "circuits/write/cell_logic.h"

namespace vsim::circuits {

// Throws NotSupported at `place`.
Translation classify(const rt::Design& design, const CellUse& use, Language language, rt::Place place);

} // namespace vsim::circuits
