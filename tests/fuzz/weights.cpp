// Fuzzes the reader of the neural throttle's weights.
#include "kernel/neural/weights_file.h"
#include "tests/fuzz/fuzzers.h"
#include "tests/fuzz/rig.h"

namespace vsim::fuzz {

bool tryWeights(std::string_view input) {
    using namespace kernel::neural;
    Perceptron network;
    try {
        network = readWeights(pathTo(input));
    } catch (const kernel::OptionError&) {
        return false;
    }
    Inputs ones;
    ones.fill(1);
    require(network.likelihood(ones) >= 0 && network.likelihood(ones) <= 1, "a likelihood lies from 0 to 1");
    require(readWeights(pathTo(weightsText(network))) == network, "weights read back exactly");
    return true;
}

} // namespace vsim::fuzz
