// Stamps out a template and all below it as one Body. The nets of the top keep their numbers.
// Fills the scopes and layouts of `hierarchy`. Its nets are those of the Body until the caller renumbers them.
#pragma once

#include "elaborate/verilog/structure/template.h"

namespace vsim::elaborate::verilog {

Body stamp(const Template& top, rt::Hierarchy& hierarchy);

} // namespace vsim::elaborate::verilog
