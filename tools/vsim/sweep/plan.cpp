#include "tools/vsim/sweep/plan.h"

#include "kernel/options.h"
#include "tools/vsim/options/arguments.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

namespace vsim::cli::sweep {
namespace {

constexpr std::size_t mostConfigurations = 10'000;

void checkAxes(std::span<const Axis> axes) {
    std::size_t size = 1;
    for (const Axis& axis : axes) {
        for (const Axis& earlier : std::span(axes.data(), &axis))
            if (earlier.option == axis.option && (earlier.key == axis.key || earlier.key.empty() || axis.key.empty()))
                throw usageError(fmt::format("--vary: {} is varied twice", axis.name()));
        if (axis.option == "--work" || !takesNextWord(axis.option))
            throw usageError(fmt::format("--vary: {} cannot be varied", axis.option));
        size *= axis.values.size();
        if (size > mostConfigurations)
            throw usageError(fmt::format("--vary: there would be more than {} configurations", mostConfigurations));
    }
}

// The last axis changes fastest.
std::vector<Configuration> productOf(std::span<const Axis> axes, const RunLine& common) {
    std::vector<Configuration> product{{.line = common}};
    for (const Axis& axis : axes) {
        for (const Configuration& before : std::exchange(product, {})) {
            for (const std::string& value : axis.values) {
                Configuration& next = product.emplace_back(before);
                next.line.set(axis.option, axis.key, value);
                next.values.push_back(value);
            }
        }
    }
    return product;
}

void refuseOutputs(const RunLine& line) {
    for (const std::string_view option : {"--stats", "--html", "--wave", "--record", "--trace"})
        if (line.has(option))
            throw usageError(fmt::format("every run would write the file of {}; leave it out{}", option,
                                         option == "--stats" || option == "--html"
                                             ? ", and give the sweep --json or --html, before the --"
                                             : ""));
}

void refuseStream(const std::string& path) {
    std::error_code ignored;
    if (path == "-" || path == "/dev/stdin" || path.starts_with("/dev/fd/") || path.starts_with("/proc/self/fd/") ||
        std::filesystem::is_other(path, ignored))
        throw usageError(fmt::format("{} can be read only once, and a sweep has many runs; save it to a file",
                                     path == "-" ? "standard input" : path));
}

bool changesOutput(const Axis& axis, const RunLine& line) {
    // Without random vectors a circuit's seed is only that of its partition.
    if (axis.option == "--seed") return line.isModel() || line.has("--random");
    return !isKernelOption(axis.option);
}

std::string settingsOf(std::span<const Axis> axes, std::span<const std::string> values) {
    std::vector<std::string> words;
    for (std::size_t axis = 0; axis < axes.size(); ++axis)
        if (!values[axis].empty()) words.push_back(axes[axis].name() + '=' + values[axis]);
    return fmt::to_string(fmt::join(words, " "));
}

RunOutline outlineOf(const Configuration& configuration, std::span<const Axis> axes, bool isFirstOfItsKind,
                     Call& call) {
    const RunLine& line = configuration.line;
    const auto refusal = [&](std::string_view why) {
        const auto isUnknown = [&](const Axis& axis) {
            return why.starts_with("unknown option '" + axis.option + "'");
        };
        if (const auto axis = std::ranges::find_if(axes, isUnknown); axis != axes.end())
            return usageError(fmt::format("--vary: a {} has no option {}; for a generic or a parameter write g:{}=...",
                                          line.isModel() ? "model" : "circuit's run", axis->option, axis->name()));
        return usageError(fmt::format("with {}: {}", settingsOf(axes, configuration.values), why));
    };
    try {
        return line.isModel() ? outlineModel(line.words(), isFirstOfItsKind, call)
                              : outlineSimulation(line.words(), call);
    } catch (const Quit& quit) {
        if (quit.status() != Exit::InputWrong) throw;
        throw refusal(quit.what());
    } catch (const kernel::OptionError& error) {
        throw refusal(error.what());
    }
}

} // namespace

Plan::Plan(std::vector<Axis> varied, const RunLine& common, Call& call) : axes(std::move(varied)) {
    checkAxes(axes);
    std::vector<Configuration> product = productOf(axes, common);
    refuseOutputs(product.front().line);
    std::map<std::vector<std::string>, std::size_t> baselineOf;
    std::set<std::string> files;
    for (Configuration& each : product) {
        std::vector<std::string> kind = each.values;
        for (std::size_t axis = 0; axis < axes.size(); ++axis)
            if (!changesOutput(axes[axis], each.line)) kind[axis].clear();
        const auto [found, isNew] = baselineOf.try_emplace(kind, configurations.size());
        each.baseline = found->second;
        if (isNew) configurations.push_back({each.line.sequential(), kind, each.baseline});

        const RunOutline outline = outlineOf(each, axes, isNew, call);
        each.isSimulated = outline.isSimulated;
        files.insert(outline.inputs.begin(), outline.inputs.end());
    }
    std::ranges::for_each(files, refuseStream);
    inputs.assign(files.begin(), files.end());
    baselines = configurations.size();
    std::ranges::move(product, std::back_inserter(configurations));
}

std::string Plan::label(std::size_t index) const {
    std::string settings = settingsOf(axes, configurations[index].values);
    if (!isBaseline(index)) return settings;
    return settings.empty() ? "the sequential run" : "the sequential run of " + settings;
}

} // namespace vsim::cli::sweep
