// vsim sweep: runs a circuit or a model over the product of some options, and compares the runs.
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/sweep/results.h"
#include "tools/vsim/sweep/runner.h"
#include "tools/vsim/system/output_file.h"
#include "tools/vsim/system/progress.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::cli::sweep {
namespace {

constexpr std::string_view aboutSweep =
    R"(Runs ARGS, which are those of a circuit's run or `model NAME ...`, with every combination of the varied options, and
prints a table. Stdout, reports and exit status must equal those of a sequential run, which also gives the speedup; on
--machine the speedup is the machine's own. An option that changes the output, such as a generic or a seed, gets a
sequential run for each value. The exit status is 1 if outputs differ.

  --vary throttle=none,window:1              any option of a run, with or without dashes; it overrides ARGS
  --vary g:width=8,16                        a generic, or a parameter of a model; likewise D:NAME
  --vary machine-cost:latency=25,250         one cost, and the others as in ARGS
  --vary 'machine-cost=send=1\,gvt=0,gvt=9'  \, is a comma within a value)";

// A file that the sweep may be asked for.
struct Product {
    const char* option;
    const char* help;
    std::string (Results::*text)() const;
    std::optional<std::string> path;
    std::optional<OutputFile> file;
};

struct SweepRequest {
    std::vector<Axis> axes;
    std::vector<std::string> run;
    Pacing pacing;
    std::array<Product, 3> products{{{"--json", "Write the results as JSON", &Results::json},
                                     {"--csv", "Write them as CSV", &Results::csv},
                                     {"--html", "Write them as a page with charts", &Results::html}}};
};

SweepRequest parseSweepRequest(Call& call) {
    constexpr std::size_t mostRepeats = 1000;
    // Each takes three of the 1024 file descriptors that a process usually has.
    constexpr std::size_t mostJobs = 200;
    SweepRequest request;
    Arguments arguments("vsim sweep --vary OPTION=A,B,... [--vary ...] [OPTIONS] -- ARGS", std::string(aboutSweep));
    arguments.example("vsim sweep --vary j=1,2 -- big.v big.vec", "the speedup on threads");
    arguments.example("vsim sweep --vary machine=2,8 -- model raid", "and on the simulated machine");
    arguments.group("Runs");
    arguments.option("--vary", "OPTION=A,B,...", "An option and its values (repeatable)",
                     [&](const std::string& text) { request.axes.push_back(Axis::parse(text)); });
    arguments.option("--repeats", "N", "Runs of each, of which the median counts (default: 3, and 1 on --machine)",
                     [&](const std::string& count) { request.pacing.repeats = wholeNumber(count, 1, mostRepeats); });
    arguments.option("--time-limit", "T", "For each run, such as 30s; the sweep goes on without it (default: 10min)",
                     [&](const std::string& time) { request.pacing.timeLimit = parseTimeLimit(time); });
    arguments.option("--jobs", "N", "Runs on --machine at a time (default: 1); others always run alone",
                     [&](const std::string& count) { request.pacing.jobs = wholeNumber(count, 1, mostJobs); });
    arguments.group("Files (- is stdout, in place of the table)");
    for (Product& product : request.products)
        arguments.option(product.option, "FILE", product.help,
                         [&product](const std::string& path) { product.path = path == "-" ? "/dev/stdout" : path; });
    arguments.operands([](const std::string& word) {
        throw usageError(fmt::format("'{}' comes before the --, and what to run must come after it", word));
    });

    const auto dashes = std::ranges::find(call.words, "--");
    arguments.parse({call.words.begin(), dashes}, call.terminal);
    if (dashes != call.words.end()) request.run.assign(dashes + 1, call.words.end());
    if (request.axes.empty()) throw usageError("nothing is varied; give --vary OPTION=A,B,...");
    if (request.run.empty()) throw usageError("nothing to run; after -- give a circuit's sources, or model NAME");
    if (call.world.ranks() > 1) throw usageError("vsim sweep starts its own processes; run it without mpirun");
    return request;
}

// Returns whether stdout is left for the table.
bool prepareProducts(std::span<Product> products, FileUses& uses) {
    bool isFree = true;
    for (Product& product : products) {
        if (product.path && product.file.emplace(*product.path, uses).isStandardOutput() &&
            !std::exchange(isFree, false))
            throw usageError("two options would both write to standard output");
    }
    return isFree;
}

void summarise(const Plan& plan, std::span<const Outcome> outcomes, Terminal& terminal) {
    const std::span runs = outcomes.subspan(plan.baselines);
    const auto isSequential = [](const Outcome& each) { return each.figures && each.figures->sync == "sequential"; };
    if (plan.baselines < runs.size() && std::ranges::all_of(runs, isSequential))
        terminal.note({}, "every run was sequential; give or vary -j or --machine");
    if (terminal.isQuiet()) return;
    std::vector<std::string> counts;
    using enum Verdict;
    for (const Verdict verdict : {Equal, Differs, TimedOut, Refused, Broke, NotRun})
        if (const auto count = std::ranges::count(runs, verdict, &Outcome::verdict); count != 0)
            counts.push_back(fmt::format("{} {}", count,
                                         verdict == Equal     ? "with equal outputs"
                                         : verdict == Differs ? "with different outputs"
                                                              : Outcome{.verdict = verdict}.word()));
    terminal.log(fmt::format("vsim: {}: {}", counted(runs.size(), "configuration"), fmt::join(counts, ", ")));
}

Exit statusOf(const Plan& plan, std::span<const Outcome> outcomes) {
    const auto isOutOfTime = [](const Outcome& each) { return each.verdict == Verdict::TimedOut; };
    if (std::ranges::all_of(outcomes.subspan(plan.baselines), isOutOfTime)) return Exit::Broke;
    Exit worst = Exit::Success;
    for (const Outcome& outcome : outcomes) {
        if (outcome.verdict == Verdict::Differs) return Exit::DesignWrong;
        worst = std::max(worst, outcome.verdict == Verdict::Broke ? Exit::Broke : Exit{outcome.status.value_or(0)});
    }
    return worst;
}

} // namespace
} // namespace vsim::cli::sweep

namespace vsim::cli {

Exit runSweep(Call& call) {
    using namespace sweep;
    SweepRequest request = parseSweepRequest(call);
    const Plan plan(request.axes, RunLine(request.run), call);
    call.files.addInputs(plan.inputs);
    const bool printsTable = prepareProducts(request.products, call.files);

    call.files.tellChildren();
    const kernel::DeferredInterrupts deferred;
    const std::atomic<int>& interrupt = kernel::pendingInterrupt();
    tryLoading(plan, request.pacing, interrupt, call.terminal);
    const Table table(plan);
    const std::vector<Outcome> outcomes =
        runAll(plan, request.pacing, interrupt, call.terminal, [&](std::size_t index, const Outcome& outcome) {
            if (printsTable) call.terminal.print((index == 0 ? table.heading() : "") + table.line(index, outcome));
            call.terminal.flush();
            if (!outcome.reason.empty()) call.terminal.log(printable(plan.label(index) + ": " + outcome.reason));
        });
    // An earlier sweep's files are worth more than a list of what did not run.
    if (outcomes[plan.baselines].verdict != Verdict::NotRun) {
        const Results results{commandText(call.words, "sweep"), plan, outcomes};
        for (const Product& product : request.products)
            if (product.file) product.file->write((results.*product.text)());
    }
    if (interrupt != SIGPIPE) summarise(plan, outcomes, call.terminal);
    return statusOf(plan, outcomes);
}

} // namespace vsim::cli
