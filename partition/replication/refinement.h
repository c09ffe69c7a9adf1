// Improves a cover by moving roots, at the true cost of the logic that they take along.
#pragma once

#include "partition/replication/cover.h"

namespace vsim::partition {

// Lowers the highest load, in time linear in the size of the graph. No part loses its last root.
void refine(Cover& cover);

} // namespace vsim::partition
