// A perceptron of 7 inputs, 21 hidden units and one output, all logistic, which learns by back-propagation.
#pragma once

#include "kernel/neural/example.h"

#include <cstddef>
#include <cstdint>

namespace vsim::kernel::neural {

struct Perceptron {
    static constexpr std::size_t hiddenUnits = 21;
    // One number for each hidden unit.
    using Layer = std::array<float, hiddenUnits>;

    // Its hidden units are drawn from the seed, and it takes every step for safe.
    static Perceptron untrained(std::uint64_t seed);

    // That the step will be undone, from 0 to 1.
    [[nodiscard]] float likelihood(const Inputs& inputs) const;
    [[nodiscard]] bool foreseesUndoing(const Inputs& inputs) const { return likelihood(inputs) > 0.5F; }

    // One step down the gradient of the cross-entropy.
    void learn(const Example& example, float rate);

    friend bool operator==(const Perceptron&, const Perceptron&) = default;

    Layer hiddenBiases{};
    std::array<Layer, std::tuple_size_v<Inputs>> hiddenWeights{}; // by input
    float outputBias = 0;
    Layer outputWeights{};
};

} // namespace vsim::kernel::neural
