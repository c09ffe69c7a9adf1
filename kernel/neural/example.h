// What the network is shown of a step, and what became of that step.
#pragma once

#include <array>
#include <compare>

namespace vsim::kernel::neural {

// Bisset's seven, in his order: the types of the event, its source and its destination; the aggressiveness of source
// and destination; rollbacks and undone steps per time. Each lies between -1 and 1.
using Inputs = std::array<float, 7>;

struct Example {
    Inputs inputs;
    // 1 or 0. As a float it leaves no padding to be sent between ranks.
    float undone;

    friend auto operator<=>(const Example&, const Example&) = default;
};

} // namespace vsim::kernel::neural
