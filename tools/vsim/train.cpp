// vsim train: makes weights for the neural throttle from traces.
#include "kernel/neural/trace_file.h"
#include "kernel/neural/training.h"
#include "kernel/neural/weights_file.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/system/output_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace vsim::cli {
namespace {

struct TrainRequest {
    std::vector<std::string> traces;
    std::string output;
    std::uint64_t seed = 1;
    std::optional<std::uint64_t> epochs;
};

TrainRequest parseTrainRequest(Call& call) {
    TrainRequest request;
    Arguments arguments("vsim train TRACE... -o WEIGHTS",
                        "Trains the neural throttle on what --trace has written, and prints its accuracy there.");
    arguments.example("vsim model phold -j 2 --trace p.trace", "write a trace");
    arguments.example("vsim train p.trace -o p.weights", "for --throttle neural:p.weights");
    arguments.option("-o,--output", "WEIGHTS", "The file to write",
                     [&](const std::string& path) { request.output = path; });
    arguments.option("--seed", "S", "The seed of the first weights and of the order (default: 1)",
                     [&](const std::string& seed) {
                         request.seed = wholeNumber(seed, 0, std::numeric_limits<std::uint64_t>::max());
                     });
    arguments.option("--epochs", "N", "Passes over the examples (default: 20)",
                     [&](const std::string& count) { request.epochs = wholeNumber(count, 1, 1'000'000); });
    arguments.operands([&](const std::string& path) { request.traces.push_back(path); });
    arguments.parse(call.words, call.terminal);
    if (request.traces.empty()) throw usageError("no trace is given; an optimistic run writes one with --trace FILE");
    if (request.output.empty()) throw usageError("no file for the weights is given; name it with -o");
    return request;
}

} // namespace

Exit train(Call& call) {
    namespace neural = kernel::neural;
    const TrainRequest request = parseTrainRequest(call);
    if (call.world.rank() != 0) return Exit::Success;
    call.files.addInputs(request.traces);
    const OutputFile output(request.output, call.files);

    std::vector<neural::Example> examples;
    for (const std::string& path : request.traces) {
        const std::vector<neural::Example> trace = neural::readTrace(path == "-" ? "/dev/stdin" : path);
        if (trace.empty()) throw usageError(path + ": the trace holds no examples");
        examples.insert(examples.end(), trace.begin(), trace.end());
    }
    const auto undone = std::ranges::count(examples, 1.0F, &neural::Example::undone);
    if (undone == 0) call.terminal.warning({}, "no step of these traces was undone, so the weights hold none back");

    const std::vector<neural::Example> distinct = neural::distinct(examples);
    const neural::Perceptron network = neural::train(distinct, request.seed, request.epochs);
    output.write(neural::weightsText(network));
    // As comments where they would otherwise spoil the weights.
    call.terminal.print(fmt::format("{0}examples {1}\n{0}distinct {2}\n{0}undone {3}\n{0}accuracy {4:.4f}\n",
                                    output.isStandardOutput() ? "# " : "", examples.size(), distinct.size(), undone,
                                    neural::accuracyOf(network, examples)));
    return Exit::Success;
}

} // namespace vsim::cli
