#include "kernel/neural/perceptron.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace vsim::kernel::neural {
namespace {

// Takes (1 + z/256)^256 for e^z, which needs no library, so it is the same everywhere and runs on vectors.
// Far out it overflows to infinity, and the result is rightly 0 or 1.
float logistic(float sum) {
    float power = 1 + std::abs(sum) / 256;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    return 0.5F + std::copysign(0.5F - 1 / (1 + power), sum);
}

Perceptron::Layer hiddenOf(const Perceptron& network, const Inputs& inputs) {
    Perceptron::Layer hidden = network.hiddenBiases;
    for (std::size_t input = 0; input < inputs.size(); ++input)
        for (std::size_t unit = 0; unit < hidden.size(); ++unit)
            hidden[unit] += network.hiddenWeights[input][unit] * inputs[input];
    for (float& unit : hidden) unit = logistic(unit);
    return hidden;
}

float outputOf(const Perceptron& network, const Perceptron::Layer& hidden) {
    return logistic(
        std::inner_product(hidden.begin(), hidden.end(), network.outputWeights.begin(), network.outputBias));
}

} // namespace

Perceptron Perceptron::untrained(std::uint64_t seed) {
    std::mt19937_64 random(seed);
    // From -2 to 2. The standard's distributions differ between libraries.
    const auto draw = [&] { return static_cast<float>(random() >> 40) * 0x1p-22F - 2; };
    Perceptron network{.outputBias = -1};
    std::ranges::generate(network.hiddenBiases, draw);
    for (Layer& weights : network.hiddenWeights) std::ranges::generate(weights, draw);
    return network;
}

float Perceptron::likelihood(const Inputs& inputs) const {
    return outputOf(*this, hiddenOf(*this, inputs));
}

void Perceptron::learn(const Example& example, float rate) {
    const Layer hidden = hiddenOf(*this, example.inputs);
    const float change = rate * (example.undone - outputOf(*this, hidden));
    Layer blame{};
    for (std::size_t unit = 0; unit < hiddenUnits; ++unit) {
        blame[unit] = change * outputWeights[unit] * hidden[unit] * (1 - hidden[unit]);
        outputWeights[unit] += change * hidden[unit];
        hiddenBiases[unit] += blame[unit];
    }
    outputBias += change;
    const Inputs inputs = example.inputs;
    for (std::size_t input = 0; input < inputs.size(); ++input)
        for (std::size_t unit = 0; unit < hiddenUnits; ++unit)
            hiddenWeights[input][unit] += blame[unit] * inputs[input];
}

} // namespace vsim::kernel::neural
