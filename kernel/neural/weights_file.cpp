#include "kernel/neural/weights_file.h"

#include "kernel/core/buffer_pool.h"
#include "kernel/neural/number_file.h"
#include "kernel/transport/packet.h"

#include <fmt/format.h>

namespace vsim::kernel::neural {
namespace {

// No sum of such weights overflows.
constexpr NumberFile::Format weightsFormat{.kind = "weights", .version = 1, .mostMebibytes = 1, .largest = 1e6};

} // namespace

std::string weightsText(const Perceptron& network) {
    std::string text = weightsFormat.heading() + "\n# each hidden unit: its bias, and a weight for each input\n";
    // Nine digits tell all floats apart.
    for (std::size_t unit = 0; unit < Perceptron::hiddenUnits; ++unit) {
        text += fmt::format("{:.9g}", network.hiddenBiases[unit]);
        for (const Perceptron::Layer& weights : network.hiddenWeights) text += fmt::format(" {:.9g}", weights[unit]);
        text += '\n';
    }
    return text + fmt::format("# the output: its bias, and a weight for each hidden unit\n{:.9g} {:.9g}\n{}",
                              network.outputBias, fmt::join(network.outputWeights, " "), NumberFile::lastLine);
}

Perceptron readWeights(const std::string& path) {
    NumberFile file(path, weightsFormat);
    const auto read = [&](std::span<float> row) {
        if (!file.read(row)) file.fail("'end' comes too early: there are rows for 21 hidden units and the output");
    };
    Perceptron network;
    for (std::size_t unit = 0; unit < Perceptron::hiddenUnits; ++unit) {
        std::array<float, 1 + std::tuple_size_v<Inputs>> row{};
        read(row);
        network.hiddenBiases[unit] = row[0];
        for (std::size_t input = 1; input < row.size(); ++input) network.hiddenWeights[input - 1][unit] = row[input];
    }
    std::array<float, 1 + Perceptron::hiddenUnits> row{};
    read(row);
    network.outputBias = row[0];
    std::copy(row.begin() + 1, row.end(), network.outputWeights.begin());
    if (file.read(row)) file.fail("expected 'end' after the row of the output");
    return network;
}

std::optional<std::string> weightsFileOf(const Options& options) {
    constexpr std::string_view prefix = "neural:";
    if (!options.throttle.starts_with(prefix) || options.throttle == prefix) return std::nullopt;
    return options.throttle.substr(prefix.size());
}

void loadWeights(Options& options, const World& world) {
    if (const auto path = weightsFileOf(options); path && world.rank() == 0 && !options.weights)
        options.weights = std::make_shared<Perceptron>(readWeights(*path));
}

void shareWeights(Options& options, World& world) {
    Buffer buffer(sizeof(Perceptron));
    if (options.weights) std::ranges::copy(bytesOf(*options.weights), buffer.begin());
    world.broadcast(buffer);
    Bytes bytes = buffer;
    options.weights = std::make_shared<Perceptron>(takeFront<Perceptron>(bytes));
}

} // namespace vsim::kernel::neural
