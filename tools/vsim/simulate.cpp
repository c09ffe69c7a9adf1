// vsim without a command: simulates a design.
#include "kernel/command_line.h"
#include "kernel/run.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/kernel_options.h"
#include "tools/vsim/output_file.h"
#include "tools/vsim/placement/placer.h"
#include "tools/vsim/recording.h"
#include "tools/vsim/run_display.h"
#include "tools/vsim/sources.h"
#include "tools/vsim/statistics.h"
#include "tools/vsim/vector_file.h"
#include "tools/vsim/waves.h"
#include "vhdl-rt/run/simulation.h"
#include "vhdl-rt/run/time.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::cli {
namespace {

constexpr std::string_view summary =
    R"(Simulates a VHDL design or a gate netlist, and prints its outputs for each vector.

Other commands, each with its own --help:
  vsim test PATH...                    run regression cases
  vsim check SOURCE...                 analyse only
  vsim convert SOURCE... -o OUT        write the gates as .vhd, .v or .bench
  vsim generate KIND -o OUT            make a circuit
  vsim model NAME                      run a queueing model or a benchmark of the kernel)";

constexpr std::uint64_t any = std::numeric_limits<std::uint64_t>::max();
constexpr std::uint64_t mostDeltas = 4'000'000'000;

struct Request {
    Sources sources;
    std::optional<std::string> vectors;
    std::optional<std::uint64_t> random;
    std::uint64_t seed = 1;
    rt::HarnessOptions harness;
    rt::SimulationOptions simulation;
    Waves waves;
    kernel::Options kernel{.parseTime = rt::parseTime};
    Placer placer;
    std::optional<std::string> statistics;
    Recording recording;
};

rt::ir::Severity severity(const std::string& name) {
    return static_cast<rt::ir::Severity>(choice(name, {"note", "warning", "error", "failure"}));
}

void addRunOptions(Arguments& arguments, Request& request) {
    arguments.option("--stop-time", "T", "Default: the end of the vectors, or when nothing is left to do",
                     [&](const std::string& time) {
                         request.kernel.stopTime = rt::parseTime(time);
                         request.simulation.endsWithVectors = false;
                     });
    arguments.option("--assert-level", "LEVEL", "The severity that stops the run (default: failure)",
                     [&](const std::string& name) { request.simulation.assertLevel = severity(name); });
    arguments.option("--fail-level", "LEVEL", "The severity that makes the exit status 1 (default: error)",
                     [&](const std::string& name) { request.simulation.failLevel = severity(name); });
    arguments.option("--ieee-warnings", "on|off|off-at-0", "Warnings of the built-in packages (default: off-at-0)",
                     [&](const std::string& name) {
                         request.simulation.ieeeWarnings =
                             static_cast<rt::IeeeWarnings>(choice(name, {"on", "off", "off-at-0"}));
                     });
    arguments.option("--delta-limit", "N", "Default: 10,000 more than the design's zero-delay depth",
                     [&](const std::string& count) {
                         request.simulation.deltaLimit = static_cast<std::uint32_t>(wholeNumber(count, 1, mostDeltas));
                     });
}

void addVectorOptions(Arguments& arguments, Request& request) {
    arguments.group("Vectors");
    arguments.option("--period", "T", "The time that each vector takes (default: 1us)", [&](const std::string& time) {
        request.harness.schedule.period = rt::parseTime(time);
        if (request.harness.schedule.period < 4) throw usageError("a period must be at least 4fs");
    });
    arguments.option("--clock", "NAME|none", "A clock port, in place of those that are inferred",
                     [&](const std::string& name) {
                         if (!request.harness.clocks) request.harness.clocks.emplace();
                         if (name != "none") request.harness.clocks->push_back(name);
                     });
    arguments.option("--random", "N", "N random vectors instead of a file",
                     [&](const std::string& count) { request.random = wholeNumber(count, 0, any); });
    arguments.option("--seed", "S", "Their seed (default: 1)",
                     [&](const std::string& seed) { request.seed = wholeNumber(seed, 0, any); });
    request.recording.addOptions(arguments);
}

void parse(Call& call, Request& request) {
    Arguments arguments("vsim [OPTIONS] SOURCE... [VECTORS]", std::string(summary));
    arguments.example("vsim c17.vhd c17.vec", "run vectors, and check what they expect");
    arguments.example("vsim c17.v --random 1000 --record c17.vec", "record a regression");
    arguments.example("vsim cpu.vhd cpu_tb.vhd --wave cpu.vcd", "run a test bench, with waves");
    arguments.example("vsim big.bench big.vec -j 2", "on two threads");
    arguments.example("mpirun -np 4 vsim big.vhd big.vec", "on four processes");
    request.sources.addDesignOptions(arguments);
    addRunOptions(arguments, request);
    addVectorOptions(arguments, request);
    request.waves.addOptions(arguments);
    addKernelOptions(arguments, request.kernel);
    request.placer.addOptions(arguments);
    addStatisticsOption(arguments, request.statistics);
    arguments.operands([&](const std::string& path) {
        if (Sources::isSource(path))
            request.sources.add(path);
        else if (const auto first = std::exchange(request.vectors, path))
            throw usageError(fmt::format(
                "both {} and {} would be the vectors; a source ends in .vhd, .vhdl, .vho, .v, .bench or .isc", *first,
                path));
    });
    arguments.parse(call.words, call.terminal);
    if (request.vectors && request.random)
        throw usageError(fmt::format("--random and {} both give the vectors; choose one", *request.vectors));
    if (request.recording.path() && !request.vectors && !request.random)
        throw usageError("--record needs vectors: a file, or --random N");
    requireDistinct(std::array{request.statistics, request.recording.path(), request.waves.path()});
    kernel::validate(request.kernel, call.world);
}

std::vector<std::string> inputsOf(const Request& request) {
    std::vector<std::string> inputs = request.sources.paths();
    if (request.vectors) inputs.push_back(*request.vectors);
    return inputs;
}

} // namespace

Exit simulate(Call& call) {
    Request request;
    parse(call, request);
    const bool leads = call.world.rank() == 0;
    std::optional<OutputFile> statistics;
    if (leads && request.statistics) statistics.emplace(*request.statistics, inputsOf(request));
    request.waves.prepare(leads, inputsOf(request));
    if (leads) request.recording.prepare(inputsOf(request));

    Laps laps;
    const rt::Design design = request.sources.load(call.terminal, Sources::Purpose::Run);
    std::optional<rt::Harness> harness;
    if (request.vectors || request.random)
        harness = rt::makeHarness(design, request.harness);
    else if (!design.ports.empty())
        call.terminal.note({}, "no vectors are given, so the inputs keep their defaults and no outputs are printed");
    std::unique_ptr<rt::Rows> rows;
    if (request.vectors) rows = openVectors(call, design, *harness, *request.vectors);
    if (request.random && leads) rows = rt::randomRows(design, *harness, *request.random, request.seed);
    Preparation preparation{.nets =
                                static_cast<std::uint64_t>(std::ranges::count(design.nets, false, &rt::Net::hidden)),
                            .gates = design.gates.size(),
                            .processes = design.processes.size(),
                            .loadSeconds = laps.next()};

    std::optional<rt::RowPreview> previewed;
    rt::RowPreview* const preview = rows ? &previewed.emplace(*harness, *rows) : nullptr;
    Planner planner(design, harness ? &*harness : nullptr, preview);
    const rt::Placement placement = request.placer.place(call, planner, request.kernel);
    request.kernel.interrupt = request.simulation.interrupt = &kernel::catchInterrupts();
    request.waves.attach(design, request.simulation);
    if (rows) request.simulation.samples = request.recording.start(design, *harness);
    rt::Simulation simulation(design, {harness ? &*harness : nullptr, preview}, placement, request.simulation,
                              call.terminal);
    preparation.partitionSeconds = laps.next();
    if (const Exit status = call.agree(Exit::Success); status != Exit::Success) return status;

    RunDisplay display(call.terminal, simulation, harness.has_value(), request.kernel);
    const kernel::Statistics run = kernel::run(simulation, request.kernel, call.world);
    call.terminal.flush();
    if (statistics)
        statistics->write(
            statisticsJson(preparation, run, checksOf(design, simulation.tally(), request.simulation.failLevel)));
    const rt::Verdict verdict = simulation.judge();
    request.recording.finish(verdict <= rt::Verdict::DesignWrong && *request.kernel.interrupt == 0, call.terminal);
    request.waves.commit();
    display.summarise(run);
    if (const int signal = *request.kernel.interrupt; signal != 0) return stoppedBy(signal);
    return std::array{Exit::Success, Exit::DesignWrong, Exit::InputWrong,
                      Exit::Broke}[static_cast<std::size_t>(verdict)];
}

} // namespace vsim::cli
