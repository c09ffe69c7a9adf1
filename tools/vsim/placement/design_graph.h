// A Design as the partitioners see it. Vertex i is element i.
#pragma once

#include "partition/graph.h"
#include "vhdl-rt/run/profile.h"

namespace vsim::cli {

// Without a profile a gate weighs 1, and so does a net. With one a net weighs its changes, and an element the work
// that these cause it, in units of about 2.5 ns.
partition::Graph graphOf(const rt::Design& design, const rt::Profile* profile);

} // namespace vsim::cli
