// vsim without a command: simulates a design.
#include "kernel/neural/weights_file.h"
#include "kernel/run.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/figure_files.h"
#include "tools/vsim/options/kernel_options.h"
#include "tools/vsim/options/recording.h"
#include "tools/vsim/options/run_request.h"
#include "tools/vsim/options/tracing.h"
#include "tools/vsim/options/waves.h"
#include "tools/vsim/placement/placer.h"
#include "tools/vsim/run_display.h"
#include "tools/vsim/system/output_file.h"
#include "tools/vsim/system/text.h"
#include "vhdl-rt/run/simulation.h"

#include <algorithm>
#include <csignal>

namespace vsim::cli {
namespace {

constexpr std::string_view summary =
    R"(Simulates a VHDL design or a gate netlist, and prints its outputs for each vector.

Other commands, each with its own --help:
  vsim test PATH...                    run regression cases
  vsim check SOURCE...                 analyse only
  vsim convert SOURCE... -o OUT        write the gates as .vhd, .v or .bench
  vsim generate KIND -o OUT            make a circuit
  vsim partition SOURCE... --parts K   compare partitioners, and write partition files
  vsim model NAME                      run a queueing model or a benchmark of the kernel
  vsim sweep --vary O=A,B -- ARGS      compare runs over the values of options
  vsim train TRACE... -o WEIGHTS       train the neural throttle)";

struct Request : RunRequest {
    Waves waves;
    Placer placer;
    FigureFiles figures;
    Tracing tracing;
    Recording recording;
};

void parse(std::span<const std::string> words, Call& call, Request& request) {
    Arguments arguments("vsim [OPTIONS] SOURCE... [VECTORS]", std::string(summary));
    arguments.example("vsim c17.vhd c17.vec", "run vectors, and check what they expect");
    arguments.example("vsim c17.v --random 1000 --record c17.vec", "record a regression");
    arguments.example("vsim cpu.vhd cpu_tb.vhd --wave cpu.vcd", "run a test bench, with waves");
    arguments.example("vsim big.bench big.vec -j 2", "on two threads");
    arguments.example("mpirun -np 4 vsim big.vhd big.vec", "on four processes");
    request.addOptions(arguments);
    request.recording.addOptions(arguments);
    request.waves.addOptions(arguments);
    addKernelOptions(arguments, request.kernel);
    request.placer.addOptions(arguments);
    request.figures.addOptions(arguments);
    request.tracing.addOption(arguments);
    arguments.parse(words, call.terminal);
    request.check();
    if (request.recording.path() && !request.hasVectors())
        throw usageError("--record needs vectors: a file, or --random N");
    kernel::validate(request.kernel, call.world);
}

std::vector<std::string> inputsOf(const Request& request) {
    std::vector<std::string> inputs = request.inputs();
    if (const auto& file = request.placer.file()) inputs.push_back(*file);
    if (const auto file = kernel::neural::weightsFileOf(request.kernel)) inputs.push_back(*file);
    return inputs;
}

// Finds what is wrong before any work is spent.
void prepare(Request& request, Call& call) {
    const bool leads = call.world.rank() == 0;
    if (leads) {
        call.files.addInputs(inputsOf(request));
        request.figures.prepare(call.files);
        request.recording.prepare(call.files);
        request.tracing.prepare(call.files);
    }
    request.waves.prepare(leads, call.files);
    request.simulation.guardOfWrites = [&call](const std::string& path) { call.files.checkWrite(path); };
    kernel::neural::loadWeights(request.kernel, call.world);
    call.requireSameOptions();
}

} // namespace

RunOutline outlineSimulation(std::span<const std::string> words, Call& call) {
    Request request;
    parse(words, call, request);
    return {request.kernel.machine.has_value(), inputsOf(request)};
}

Exit simulate(Call& call) {
    Request request;
    parse(call.words, call, request);
    prepare(request, call);

    Laps laps;
    const rt::Design design = request.sources.load(call.terminal, Sources::Purpose::Run);
    call.files.addDesign(design);
    call.requireSameDesign(design);
    std::optional<rt::Harness> harness;
    if (request.hasVectors())
        harness = rt::makeHarness(design, request.harness);
    else if (!design.ports.empty())
        call.terminal.note({}, "no vectors are given, so the inputs keep their defaults and no outputs are printed");
    const std::unique_ptr<rt::Rows> rows = harness ? request.openRows(call, design, *harness) : nullptr;
    Preparation preparation{.nets =
                                static_cast<std::uint64_t>(std::ranges::count(design.nets, false, &rt::Net::hidden)),
                            .gates = design.gates.size(),
                            .processes = design.processes.size(),
                            .loadSeconds = laps.next()};

    std::optional<rt::RowPreview> previewed;
    rt::RowPreview* const preview = rows ? &previewed.emplace(*harness, *rows) : nullptr;
    Planner planner(design, harness ? &*harness : nullptr, preview);
    const rt::Placement placement = request.placer.place(call, planner, request.seed, request.kernel);
    request.tracing.attach(request.kernel, call.world);
    const std::atomic<int>& interrupt = kernel::pendingInterrupt();
    request.kernel.interrupt = request.simulation.interrupt = &interrupt;
    request.waves.attach(design, request.simulation);
    if (rows) request.simulation.samples = request.recording.start(design, *harness);
    rt::Simulation simulation(design, {harness ? &*harness : nullptr, preview}, placement, request.simulation,
                              call.terminal);
    preparation.partitionSeconds = laps.next();
    if (const Exit status = call.agree(Exit::Success); status != Exit::Success) return status;

    const kernel::DeferredInterrupts deferred;
    RunDisplay display(call.terminal, simulation, harness.has_value(), request.kernel);
    const kernel::Statistics run = kernel::run(simulation, request.kernel, call.world);
    call.terminal.flushUnlessInterrupted();
    call.files.checkReadsOf(design);
    const bool brokenOff = run.ending == kernel::Ending::Interrupted;
    const rt::Verdict verdict = simulation.judge(brokenOff ? std::optional(run.reached) : std::nullopt);
    // Else files go first, since the reader of the results may be slow.
    if (call.files.sharesOwnStream()) call.terminal.flush();
    request.recording.finish(verdict <= rt::Verdict::DesignWrong && !brokenOff && interrupt == 0, call.terminal);
    request.waves.commit();
    request.figures.write(commandText(call.words), preparation, run,
                          checksOf(design, simulation.tally(), request.simulation.failLevel));
    request.tracing.write(run);
    call.terminal.flush();
    if (interrupt != SIGPIPE) display.summarise(run);
    if (brokenOff) return Exit::Success; // the rank that has the signal gives the status
    return std::array{Exit::Success, Exit::DesignWrong, Exit::InputWrong,
                      Exit::Broke}[static_cast<std::size_t>(verdict)];
}

} // namespace vsim::cli
