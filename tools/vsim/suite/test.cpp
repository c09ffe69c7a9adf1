// vsim test: runs regression cases side by side.
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/suite/report.h"
#include "tools/vsim/suite/search.h"
#include "tools/vsim/suite/trial.h"
#include "tools/vsim/system/output_file.h"
#include "tools/vsim/system/progress.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace vsim::cli::suite {
namespace {

constexpr std::string_view aboutTest =
    R"(Runs regression cases side by side, and prints a line for each and a total. A PATH is a folder, a .vec file, a source
or a .toml suite. Each NAME.vec is run on each source called NAME beside it, and the output is compared with NAME.out
if that is there. A case with nothing to compare does not pass. Options after -- go to every case.

A suite file holds cases with several sources, options or a test bench. Its paths start at its folder:

  version = 1

  [[case]]
  name = "alu"
  sources = ["cells.vhd", "alu.vhd"]
  vectors = "alu.vec"           # none for a test bench
  expected = "alu.out"          # what it must print
  reports = ["done"]            # what it must report
  options = ["-g", "width=8"]
  time_limit = "30s")";

constexpr Seconds usualTimeLimit{300};
// Each takes four of the 1024 file descriptors that a process usually has.
constexpr std::size_t mostJobs = 200;

struct TestRequest {
    std::vector<std::string> paths;
    std::vector<std::string> options;
    std::optional<std::string> junit;
    std::optional<std::size_t> jobs;
    std::optional<Seconds> timeLimit;
};

TestRequest parseTestRequest(Call& call) {
    TestRequest request;
    Arguments arguments("vsim test [OPTIONS] PATH... [-- OPTIONS]", std::string(aboutTest));
    arguments.example("vsim test circuits", "every case in a folder, and below it");
    arguments.example("vsim test suite.toml --junit results.xml", "a suite, with results for CI");
    arguments.example("vsim test s27.vec -- --init 0", "one case, with an option");
    arguments.group("Cases");
    arguments.option("-j", "N|auto", "Cases at a time (auto: one for each processor)", [&](const std::string& count) {
        request.jobs = count == "auto" ? std::nullopt : std::optional(wholeNumber(count, 1, mostJobs));
    });
    arguments.option("--time-limit", "T", "For each case, whatever a suite says; such as 30s (default: 5min)",
                     [&](const std::string& time) { request.timeLimit = parseTimeLimit(time); });
    arguments.option("--junit", "FILE", "Write the results as JUnit XML",
                     [&](const std::string& path) { request.junit = path; });
    arguments.operands([&](const std::string& path) { request.paths.push_back(path); });

    const auto dashes = std::ranges::find(call.words, "--");
    arguments.parse({call.words.begin(), dashes}, call.terminal);
    if (dashes != call.words.end()) request.options.assign(dashes + 1, call.words.end());
    for (const std::string& word : request.options)
        if (const std::optional<std::string> why = whyNoOption(word)) throw usageError(*why);
    if (request.paths.empty()) throw usageError("no path is given; name a folder, a .vec file, a source or a suite");
    if (call.world.ranks() > 1) throw usageError("vsim test starts its own processes; run it without mpirun");
    return request;
}

std::vector<std::string> filesOf(std::span<const Case> cases) {
    std::vector<std::string> files;
    for (const Case& each : cases) {
        files.push_back(each.group);
        for (const std::string& source : each.sources) files.push_back(each.folder / source);
        if (each.vectors) files.push_back(each.folder / *each.vectors);
        if (each.expected) files.push_back(each.folder / *each.expected);
    }
    return files;
}

// Shows results in the order of the cases, whichever ends first.
class Runner {
public:
    Runner(std::span<const Case> cases, Terminal& terminal)
        : cases_(cases), terminal_(terminal), results_(cases.size()) {}

    std::vector<Result> run(std::size_t jobs, const std::atomic<int>& interrupt) && {
        Progress progress(terminal_);
        while (!running_.empty() || (started_ < cases_.size() && interrupt == 0)) {
            for (; interrupt == 0 && started_ < cases_.size() && running_.size() < jobs; ++started_)
                running_.try_emplace(started_, cases_[started_]);
            attend(interrupt);
            showUpTo(running_.empty() ? started_ : running_.begin()->first);
            if (const std::size_t done = started_ - running_.size(); progress.isDue())
                progress.show(static_cast<double>(done) / static_cast<double>(cases_.size()),
                              fmt::format("{} of {}", done, counted(cases_.size(), "case")));
        }
        return std::move(results_);
    }

private:
    void attend(const std::atomic<int>& interrupt) {
        std::vector<Child*> children;
        for (auto& [index, trial] : running_)
            if (Child* const child = trial.child()) children.push_back(child);
        if (interrupt != 0) std::ranges::for_each(children, &Child::stop);
        if (children.size() == running_.size()) Child::attend(children);

        for (auto each = running_.begin(); each != running_.end();) {
            auto& [index, trial] = *each;
            if (trial.isOver() && interrupt == 0) results_[index] = trial.judge();
            each = trial.isOver() ? running_.erase(each) : std::next(each);
        }
    }

    void showUpTo(std::size_t end) {
        for (; shown_ < end; ++shown_) {
            const Result& result = results_[shown_];
            if (result.status == Status::NotRun || (result.status == Status::Passed && terminal_.isQuiet())) continue;
            terminal_.print(describe(cases_[shown_], result, terminal_.hasColourInResults()));
            terminal_.flush();
        }
    }

    std::span<const Case> cases_;
    Terminal& terminal_;
    std::vector<Result> results_;
    std::map<std::size_t, Trial> running_;
    std::size_t started_ = 0;
    std::size_t shown_ = 0;
};

} // namespace
} // namespace vsim::cli::suite

namespace vsim::cli {

Exit test(Call& call) {
    using namespace suite;
    const TestRequest request = parseTestRequest(call);
    std::vector<Case> cases = findCases(request.paths);
    if (cases.empty())
        throw usageError(fmt::format("no cases in {}; a case is a NAME.vec beside a source of that name, or a "
                                     "[[case]] in a .toml suite",
                                     fmt::join(request.paths, ", ")));
    for (Case& each : cases) {
        each.timeLimit = request.timeLimit.value_or(each.timeLimit.value_or(usualTimeLimit));
        each.options.insert(each.options.end(), request.options.begin(), request.options.end());
    }
    std::optional<OutputFile> junit;
    call.files.addInputs(filesOf(cases));
    if (request.junit) junit.emplace(*request.junit, call.files);

    call.files.tellChildren();
    const kernel::DeferredInterrupts deferred;
    const std::size_t jobs = request.jobs.value_or(std::min(usableProcessors(), mostJobs));
    const std::vector<Result> results = Runner(cases, call.terminal).run(jobs, kernel::pendingInterrupt());
    call.terminal.print(total(results) + '\n');
    call.terminal.flush();
    if (junit) junit->write(junitXml(cases, results));
    return exitStatus(results);
}

} // namespace vsim::cli
