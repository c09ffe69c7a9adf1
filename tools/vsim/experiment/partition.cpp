// vsim partition: splits a design by several methods, and compares the results.
#include "kernel/run.h"
#include "tools/vsim/experiment/products.h"
#include "tools/vsim/experiment/trial_runs.h"
#include "tools/vsim/options/kernel_options.h"
#include "tools/vsim/placement/automatic.h"
#include "tools/vsim/placement/partition_file.h"
#include "tools/vsim/statistics.h"
#include "tools/vsim/system/child.h"
#include "tools/vsim/system/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <ranges>

namespace vsim::cli {
namespace {

struct Experiment : RunRequest {
    // A test bench needs no vectors, but might never end.
    [[nodiscard]] bool hasStimulus() const { return hasVectors() || kernel.stopTime; }

    std::vector<std::uint32_t> counts;
    std::vector<PartitionChoice> choices;
    std::optional<std::uint32_t> clusterSize;
    Products products;
};

std::string describeMethods() {
    std::string text =
        "Prints what each method's partition cuts and costs. With vectors or --stop-time it also runs each, on\n"
        "the simulated machine and, where there are enough processors, on threads. The methods:";
    for (const partition::Method& method : partition::methods())
        text += fmt::format("\n  {:<26}{}", method.name, method.summary);
    return text + fmt::format("\n  {:<26}what a run chooses by default", "auto");
}

std::vector<std::string> commaSeparated(const std::string& list) {
    std::vector<std::string> items;
    for (const auto item : std::views::split(list, ',')) items.emplace_back(item.begin(), item.end());
    if (items.empty()) throw usageError("the list is empty");
    return items;
}

template <class Item>
void addOnce(std::vector<Item>& items, const Item& item) {
    if (std::ranges::count(items, item) == 0) items.push_back(item);
}

void addChoices(const std::string& list, std::vector<PartitionChoice>& choices) {
    std::error_code ignored;
    // A file's name may hold a comma.
    for (const std::string& name : std::filesystem::exists(list, ignored) ? std::vector{list} : commaSeparated(list)) {
        if (name == "all")
            for (const partition::Method& method : partition::methods()) addOnce(choices, {.method = &method});
        addOnce(choices, PartitionChoice::named(name == "all" ? "auto" : name));
    }
}

void parseExperiment(Call& call, Experiment& request) {
    Arguments arguments("vsim partition SOURCE... [VECTORS] --parts K[,K...] [--method M[,M...]|all] [--json FILE]",
                        describeMethods());
    arguments.example("vsim partition c.v --parts 2,8 --random 500", "compare all methods");
    arguments.example("vsim partition c.v --parts 4 -o out", "save each, for vsim --partition FILE");
    arguments.example("vsim partition c.v c.vec --graph c.graph", "export the graph for an outside partitioner");
    arguments.group("Partitions");
    arguments.option("--parts", "K[,K...]", "The numbers of parts", [&](const std::string& list) {
        for (const std::string& count : commaSeparated(list))
            addOnce(request.counts, static_cast<std::uint32_t>(wholeNumber(count, 1, mostParts)));
    });
    arguments.option("--method", "M[,M...]|all", "Methods and partition files (default: all)",
                     [&](const std::string& list) { addChoices(list, request.choices); });
    request.products.addOptions(arguments);
    request.addOptions(arguments);
    arguments.group("The runs, on a simulated machine and on threads");
    addPolicyOptions(arguments, request.kernel);
    addClusterSizeOption(arguments, request.clusterSize);
    arguments.parse(call.words, call.terminal);

    request.check();
    if (call.world.ranks() > 1) throw usageError("vsim partition is one process; start it without mpirun");
    if (request.kernel.sync == kernel::Sync::Sequential || request.kernel.sync == kernel::Sync::RollbackCheck)
        throw usageError("--sync: partitions are compared under optimistic or conservative");
    kernel::validate(request.kernel, call.world);
    if (request.choices.empty() && !(request.counts.empty() && request.products.isGraphAlone()))
        addChoices("all", request.choices);
}

std::vector<Candidate> candidatesOf(const Experiment& request) {
    std::vector<Candidate> candidates;
    for (const std::uint32_t parts : request.counts)
        for (const PartitionChoice& choice : request.choices)
            if (!choice.file) candidates.push_back({choice, parts});
    for (const PartitionChoice& choice : request.choices) {
        if (choice.file)
            candidates.push_back({choice});
        else if (request.counts.empty())
            throw usageError("no number of parts is given; name some with --parts, such as --parts 2,4,8");
    }
    return candidates;
}

// Charges each method for the graph and the profile that it needs, as a run would, although they are made only once.
class Examiner {
public:
    Examiner(Planner& planner, const Experiment& request, Terminal& terminal)
        : planner_(planner), request_(request), terminal_(terminal) {}

    Finding examine(const Candidate& candidate) {
        const PartitionChoice& choice = candidate.choice;
        if (planner_.expectParts(candidate.parts)) profiledSeconds_.reset();
        const double preparation =
            secondsOfGraph(choice.isAutomatic() || (choice.method && choice.method->wantsProfile));
        Laps laps;
        Finding finding{.choice = choice, .partition = partitionOf(candidate)};
        finding.seconds = preparation + laps.next();
        secondsOfGraph(false);
        finding.quality = partition::measure(planner_.graph(false), finding.partition);
        if (request_.hasStimulus()) {
            secondsOfGraph(true);
            if (planner_.profile())
                finding.workImbalance = partition::measure(planner_.graph(true), finding.partition).imbalance;
        }
        return finding;
    }

private:
    partition::Partition partitionOf(const Candidate& candidate) {
        const auto& [method, file] = candidate.choice;
        if (file) return readPartitionFile(*file, planner_.graph(false), "gates and processes", terminal_);
        return method ? planner_.split(*method, {candidate.parts, request_.seed})
                      : bestPartition(planner_, {candidate.parts, request_.seed});
    }

    // Makes the graph, the first time.
    double secondsOfGraph(bool profiled) {
        std::optional<double>& seconds = profiled ? profiledSeconds_ : plainSeconds_;
        if (!seconds) {
            Laps laps;
            planner_.graph(profiled);
            seconds = laps.next();
        }
        return *seconds;
    }

    Planner& planner_;
    const Experiment& request_;
    Terminal& terminal_;
    std::optional<double> plainSeconds_;
    std::optional<double> profiledSeconds_;
};

void tabulate(std::span<Finding> findings, TrialRuns* runs, const Products& products, Terminal& terminal) {
    const auto show = [&](const std::string& line) {
        if (products.takeStandardOutput()) return;
        terminal.print(line);
        terminal.flush();
    };
    const FindingsTable table(findings, runs != nullptr);
    show(table.heading());
    for (Finding& finding : findings) {
        if (runs) finding.onMachine = runs->onMachine(finding.partition);
        if (runs && finding.partition.parts <= usableProcessors())
            finding.measuredSpeedup = runs->speedupOnThreads(finding.partition);
        show(table.line(finding));
    }
}

} // namespace

Exit comparePartitions(Call& call) {
    Experiment request;
    parseExperiment(call, request);
    const std::vector<Candidate> candidates = candidatesOf(request);
    std::vector<std::string> inputs = request.inputs();
    for (const PartitionChoice& choice : request.choices)
        if (choice.file) inputs.push_back(*choice.file);
    call.files.addInputs(inputs);
    request.products.prepare(candidates, call.files);

    const rt::Design design = request.sources.load(call.terminal, Sources::Purpose::Run);
    call.files.addDesign(design);
    std::optional<rt::Harness> harness;
    std::unique_ptr<rt::Rows> rows;
    std::optional<rt::RowPreview> preview;
    if (request.hasVectors()) {
        rows = request.openRows(call, design, harness.emplace(rt::makeHarness(design, request.harness)));
        preview.emplace(*harness, *rows);
    }
    // The planner sees the rows as it would in a run, so that both come to the same partition.
    Planner planner(design, harness ? &*harness : nullptr, preview ? &*preview : nullptr);
    Examiner examiner(planner, request, call.terminal);
    std::vector<Finding> findings;
    findings.reserve(candidates.size());
    for (const Candidate& candidate : candidates) findings.push_back(examiner.examine(candidate));

    if (!findings.empty()) {
        std::optional<TrialRuns> runs;
        if (request.hasStimulus())
            runs.emplace(call, request, planner,
                         rt::Simulation::Vectors{harness ? &*harness : nullptr, preview ? &*preview : nullptr},
                         request.clusterSize);
        tabulate(findings, runs ? &*runs : nullptr, request.products, call.terminal);
    }
    call.files.checkReadsOf(design);
    request.products.write(findings, planner, request.hasStimulus(), commandText(call.words, "partition"));
    return Exit::Success;
}

} // namespace vsim::cli
