// A Schematic as .bench can hold it: formulas of 0 and 1, and flip-flops on the rising edge of one unnamed clock.
#pragma once

#include "circuits/write/schematic.h"

namespace vsim::circuits {

struct OneClockCircuit {
    struct Gate {
        const Schematic::Gate* source = nullptr;
        Formula formula;
        std::vector<rt::NetId> inputs;
        bool isFlipFlop = false;
    };

    // The buffers and inverters that hand the clock on are left out.
    std::vector<Gate> gates;
    // By net.
    std::vector<bool> carriesClock;
    std::vector<Caveat> caveats;
};

// A master latch and a slave latch on opposite levels of the clock make a flip-flop. Throws NotSupported.
OneClockCircuit onOneClock(const Schematic& schematic);

} // namespace vsim::circuits
