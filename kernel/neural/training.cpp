#include "kernel/neural/training.h"

#include <algorithm>
#include <random>

namespace vsim::kernel::neural {

std::vector<Example> distinct(std::vector<Example> examples) {
    std::ranges::sort(examples);
    const auto repeats = std::ranges::unique(examples);
    examples.erase(repeats.begin(), repeats.end());
    return examples;
}

Perceptron train(std::vector<Example> examples, std::uint64_t seed, std::optional<std::uint64_t> epochs) {
    // With many more, the network fits its traces better and runs unlike them worse.
    constexpr std::uint64_t usualEpochs = 20;
    constexpr double firstRate = 0.05;
    const std::uint64_t count = epochs.value_or(usualEpochs);
    Perceptron network = Perceptron::untrained(seed);
    std::mt19937_64 random(~seed);
    for (std::uint64_t epoch = 0; epoch < count; ++epoch) {
        // The rate falls, so that the last examples do not decide the result.
        const auto rate = static_cast<float>(firstRate * (1 - static_cast<double>(epoch) / static_cast<double>(count)));
        // std::shuffle differs between libraries.
        for (std::size_t left = examples.size(); left > 0; --left) {
            std::swap(examples[left - 1], examples[random() % left]);
            network.learn(examples[left - 1], rate);
        }
    }
    return network;
}

double accuracyOf(const Perceptron& network, std::span<const Example> examples) {
    const auto right = std::ranges::count_if(
        examples, [&](const Example& each) { return network.foreseesUndoing(each.inputs) == (each.undone != 0); });
    return static_cast<double>(right) / static_cast<double>(examples.size());
}

} // namespace vsim::kernel::neural
