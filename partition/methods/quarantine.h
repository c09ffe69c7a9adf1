// Keeps METIS from the process's stdout, where it complains of parts that came out empty, and from its signals.
#pragma once

#include <functional>

namespace vsim::partition {

// Returns what `call` does, which must not throw. METIS seeds and draws from rand(), so calls must not overlap.
int inQuarantine(const std::function<int()>& call);

} // namespace vsim::partition
