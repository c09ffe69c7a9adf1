// vsim model: runs one of the bundled models.
#include "kernel/api/execution.h"
#include "kernel/neural/weights_file.h"
#include "kernel/run.h"
#include "models/registry.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/figure_files.h"
#include "tools/vsim/options/kernel_options.h"
#include "tools/vsim/options/tracing.h"
#include "tools/vsim/placement/choice.h"
#include "tools/vsim/placement/partition_file.h"
#include "tools/vsim/system/output_file.h"
#include "tools/vsim/system/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace vsim::cli {
namespace {

struct ModelRequest {
    std::optional<std::string> name;
    models::Assignments settings;
    std::uint64_t seed = 1;
    kernel::Options kernel;
    PartitionChoice partition;
    FigureFiles figures;
    Tracing tracing;
};

std::string describeModels() {
    std::string text;
    for (const models::Entry& entry : models::entries()) {
        text += fmt::format("{}{:<24}{}\n", text.empty() ? "" : "\n", entry.name, entry.summary);
        for (const models::Parameter& parameter : entry.parameters)
            text += fmt::format("  {:<21} {}: {}\n", fmt::format("{}={}", parameter.name, parameter.standard),
                                parameter.help, models::rangeOf(parameter));
    }
    return text;
}

ModelRequest parseModelRequest(std::span<const std::string> words, Call& call) {
    ModelRequest request;
    Arguments arguments("vsim model NAME [-g NAME=VALUE]... [OPTIONS]",
                        "Runs a model, and prints its results as lines of a name and a value.\n"
                        "Without NAME, lists the models and their parameters.");
    arguments.example("vsim model", "list the models");
    arguments.example("vsim model phold -g end=100 -j 2", "run one on two threads");
    arguments.option("-g", "NAME=VALUE", "Set a parameter",
                     [&](const std::string& text) { request.settings.push_back(assignment(text)); });
    arguments.option("--seed", "S", "The seed of the random streams (default: 1)", [&](const std::string& seed) {
        request.seed = wholeNumber(seed, 0, std::numeric_limits<std::uint64_t>::max());
    });
    addKernelOptions(arguments, request.kernel);
    addPartitionOption(arguments, "How LPs are spread over workers", request.partition);
    request.figures.addOptions(arguments);
    request.tracing.addOption(arguments);
    arguments.operands([&](const std::string& word) {
        if (const auto first = std::exchange(request.name, word))
            throw usageError(fmt::format("'{}' comes after the model '{}'; parameters follow -g", word, *first));
    });
    arguments.parse(words, call.terminal);
    if (!request.name && !words.empty()) throw usageError("no model is given; vsim model lists them");
    return request;
}

partition::Graph graphOfModel(const detail::Blueprint& blueprint) {
    // The weight of the busiest link, which sets how finely the others are told apart.
    constexpr double heaviest = 100;
    const double most =
        blueprint.links.empty() ? 0 : std::ranges::max(blueprint.links, {}, &detail::Blueprint::Link::traffic).traffic;
    partition::Graph graph(blueprint.size);
    for (const auto& [from, to, traffic] : blueprint.links) {
        blueprint.checkLp("a link", std::max(from, to));
        graph.addNet(from, {&to, 1}, 1 + static_cast<std::uint64_t>(most > 0 ? heaviest * traffic / most : 0));
    }
    return graph;
}

// There is none where the model's own placement stands.
std::optional<partition::Partition> partitionOfModel(const detail::Blueprint& blueprint, ModelRequest& request,
                                                     Call& call) {
    const auto& [method, file] = request.partition;
    if (file)
        return fitToWorkers(readPartitionFile(*file, graphOfModel(blueprint), "LPs", call.terminal), *file,
                            request.kernel, call);
    if (method && blueprint.links.empty())
        call.terminal.note({}, "--partition has no effect, since any LP of this model may send to any other");
    const std::uint32_t workers = kernel::workerCount(request.kernel, call.world);
    if (workers == 1 || blueprint.links.empty() || (!method && blueprint.placement)) return {};
    return partition::split(graphOfModel(blueprint), method ? *method : *partition::findMethod("metis"),
                            {.parts = workers});
}

Model buildModel(const std::string& name, const ModelRequest& request, Terminal& terminal) {
    try {
        return models::build(
            name, request.settings, [&](std::string_view text) { terminal.warning({}, text); }, request.seed);
    } catch (const std::invalid_argument& error) {
        throw usageError(error.what());
    }
}

} // namespace

RunOutline outlineModel(std::span<const std::string> words, bool builds, Call& call) {
    ModelRequest request = parseModelRequest(words, call);
    // Only the form of a time counts here, so the clock need not be the model's own.
    request.kernel.parseTime = detail::timeParserOf(detail::Blueprint::of(Model())->clock);
    kernel::validate(request.kernel, call.world);
    if (builds) buildModel(request.name.value(), request, call.terminal);
    RunOutline outline{.isSimulated = request.kernel.machine.has_value()};
    if (request.partition.file) outline.inputs.push_back(*request.partition.file);
    if (const auto file = kernel::neural::weightsFileOf(request.kernel)) outline.inputs.push_back(*file);
    return outline;
}

Exit model(Call& call) {
    ModelRequest request = parseModelRequest(call.words, call);
    if (!request.name) {
        call.terminal.print(describeModels());
        return Exit::Success;
    }
    const std::array inputs{request.partition.file.value_or(""),
                            kernel::neural::weightsFileOf(request.kernel).value_or("")};
    call.files.addInputs(inputs);
    if (call.world.rank() == 0) {
        request.figures.prepare(call.files);
        request.tracing.prepare(call.files);
    }
    kernel::neural::loadWeights(request.kernel, call.world);
    call.requireSameOptions(*request.name);

    Laps laps;
    Model built = buildModel(*request.name, request, call.terminal);
    Preparation preparation{.loadSeconds = laps.next(), .tick = detail::Blueprint::of(built)->clock.time(1)};
    if (auto parts = partitionOfModel(*detail::Blueprint::of(built), request, call))
        built.setPlacement([partOf = std::move(parts->partOf)](LpId lp, std::uint32_t) { return partOf[lp]; });
    preparation.partitionSeconds = laps.next();

    request.tracing.attach(request.kernel, call.world);
    request.kernel.interrupt = &kernel::pendingInterrupt();
    detail::Execution execution(built, request.seed, request.kernel, call.world,
                                [&](std::string_view text) { call.terminal.print(text); });
    if (const Exit status = call.agree(Exit::Success); status != Exit::Success) return status;

    const kernel::DeferredInterrupts deferred;
    const kernel::Statistics run = execution.run();
    call.terminal.print(execution.results().text());
    call.terminal.flushUnlessInterrupted();
    if (call.files.sharesOwnStream()) call.terminal.flush();
    request.figures.write(commandText(call.words, "model"), preparation, run);
    request.tracing.write(run);
    if (run.ending == kernel::Ending::Interrupted && kernel::pendingInterrupt() != SIGPIPE)
        call.terminal.note(
            {}, fmt::format("interrupted after {} events, so there are no results", run.total.eventsCommitted));
    return Exit::Success;
}

} // namespace vsim::cli
