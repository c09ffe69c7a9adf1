// Trains a perceptron on traces, before a run.
#pragma once

#include "kernel/neural/perceptron.h"

#include <optional>
#include <span>
#include <vector>

namespace vsim::kernel::neural {

// Sorted, and each once, as Bisset has them.
std::vector<Example> distinct(std::vector<Example> examples);

// An epoch shows each example once.
Perceptron train(std::vector<Example> examples, std::uint64_t seed, std::optional<std::uint64_t> epochs = {});

// The share of the examples whose fate the network foresees.
double accuracyOf(const Perceptron& network, std::span<const Example> examples);

} // namespace vsim::kernel::neural
