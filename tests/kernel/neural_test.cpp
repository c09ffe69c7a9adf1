// The neural throttle's network, its files and its traces.
#include "kernel/neural/trace_file.h"
#include "kernel/neural/training.h"
#include "kernel/neural/weights_file.h"
#include "tests/kernel/harness.h"

#include <fmt/core.h>
#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace vsim::kernel::test {
namespace {

using neural::Example;
using neural::Perceptron;

class ScratchText {
public:
    explicit ScratchText(const std::string& text) { std::ofstream(path) << text; }
    ~ScratchText() { unlink(path.c_str()); }
    ScratchText(const ScratchText&) = delete;
    ScratchText& operator=(const ScratchText&) = delete;

    const std::string path = std::filesystem::temp_directory_path() / fmt::format("vsim-neural-{}", getpid());
};

// Every corner of the cube, undone by the parity of three inputs. No linear unit gets them all.
std::vector<Example> parityExamples() {
    std::vector<Example> examples;
    for (unsigned corner = 0; corner < 128; ++corner) {
        Example example{.undone = static_cast<float>((corner ^ corner >> 3 ^ corner >> 6) & 1)};
        for (unsigned input = 0; input < 7; ++input) example.inputs[input] = (corner >> input & 1) != 0 ? 1 : -1;
        examples.push_back(example);
    }
    return examples;
}

// LP 0 is fast and runs ahead, and each step of the slow LP 1 sends it a straggler if `couples` says so.
Statistics runHareAndTortoise(const std::string& throttle, const std::function<Timestamp(std::uint32_t)>& timeOf,
                              const std::function<bool(std::uint32_t)>& couples) {
    Script script(2, [&](const Script::Turn& turn) {
        if (turn.state.empty()) turn.state = {0};
        const auto step = static_cast<std::uint32_t>(++turn.state[0]);
        if (turn.lp == 1 && couples(step)) turn.context.send(LpId{0}, timeOf(step), {});
        return Step{.wake = step < 600 ? timeOf(step) : Timestamp::never(),
                    .events = 1,
                    .work = turn.lp == 0 ? 1000U : 10'000U};
    });
    return run(script, {.machine = 2, .throttle = throttle, .balance = "off"}, world());
}

TEST(Perceptron, LearnsParityByBackPropagation) {
    const std::vector<Example> examples = parityExamples();
    EXPECT_EQ(accuracyOf(Perceptron::untrained(1), examples), 0.5);
    const Perceptron network = neural::train(examples, 1, 1500);
    EXPECT_EQ(accuracyOf(network, examples), 1);
    EXPECT_NE(network.hiddenWeights, Perceptron::untrained(1).hiddenWeights);
}

TEST(Perceptron, ReadsBackExactlyAsItWasWritten) {
    const Perceptron network = neural::train(parityExamples(), 7, 20);
    EXPECT_EQ(neural::readWeights(ScratchText(weightsText(network)).path), network);
}

TEST(Trace, ReadsBackAsItWasWritten) {
    EXPECT_EQ(neural::readTrace(ScratchText(neural::traceText(parityExamples())).path), parityExamples());
}

TEST(Trace, HasEveryStepWithItsFateAndChangesNoDecision) {
    std::uint64_t undone = 0;
    for (std::uint64_t seed = 0; seed < draws(25) && !HasFailure(); ++seed) {
        Options options = drawOptions(seed);
        options.machine = 2 + seed % 4;
        const Statistics plain = expectSameAsSequential(seed, options);
        options.examplesPerWorker = 10'000'000;
        const Statistics traced = expectSameAsSequential(seed, options);
        EXPECT_EQ(traced.machine.value().makespan, plain.machine.value().makespan) << options.throttle;
        if (traced.total.migrations == 0) {
            EXPECT_EQ(traced.trace.size(), traced.total.stepsExecuted);
        }
        for (const Example& example : traced.trace)
            ASSERT_TRUE(std::ranges::all_of(example.inputs, [](float input) { return input >= -1 && input <= 1; }));
        undone += std::ranges::count(traced.trace, 1.0F, &Example::undone);
    }
    EXPECT_GT(undone, 1000U);
}

TEST(Trace, KeepsToItsBound) {
    const Statistics run = expectSameAsSequential(3, {.machine = 1, .examplesPerWorker = 10});
    EXPECT_GT(run.total.stepsExecuted, 10U);
    EXPECT_EQ(run.trace.size(), 10U);
}

TEST(NeuralThrottle, LearnsAtAnyScaleOfTimeAndAmongDeltas) {
    const auto always = [](std::uint32_t) { return true; };
    for (const Ticks scale : {Ticks{0}, Ticks{1}, Ticks{1} << 50}) {
        const auto timeOf = [&](std::uint32_t step) { return Timestamp{step * scale, scale == 0 ? step : 0}; };
        EXPECT_LT(4 * runHareAndTortoise("neural", timeOf, always).total.eventsRolledBack,
                  runHareAndTortoise("none", timeOf, always).total.eventsRolledBack)
            << scale;
    }
}

TEST(NeuralThrottle, LetsGoOnceStragglersHaveCeased) {
    const Statistics run = runHareAndTortoise(
        "neural", [](std::uint32_t step) { return Timestamp{step, 0}; }, [](std::uint32_t step) { return step < 200; });
    // Left alone, the hare has finished long before the tortoise.
    std::uint64_t hareAtTheEnd = 0;
    for (const Stretch& stretch : run.series)
        if (stretch.gvt > 400 && stretch.load[0] > 0) ++hareAtTheEnd;
    EXPECT_GT(run.total.rollbacks, 0U);
    EXPECT_EQ(hareAtTheEnd, 0U);
}

TEST(NeuralThrottle, ChangesNoOutputWhateverItsWeights) {
    for (std::uint64_t seed = 0; seed < draws(30) && !HasFailure(); ++seed) {
        Options options = drawOptions(seed);
        options.machine = 2 + seed % 6;
        options.machineSeed = seed;
        options.costs.gvt = static_cast<double>(seed % 5 * 100);
        options.throttle = seed % 3 == 0 ? "neural" : "neural:given";
        options.weights = std::make_shared<Perceptron>(seed % 3 == 1 ? Perceptron{.outputBias = 1e6}
                                                                     : neural::train(parityExamples(), seed, 5));
        expectSameAsSequential(seed, options);
    }
}

// Also run under mpirun.
TEST(RealMachine, GivesEveryRankTheWeightsOfRankZero) {
    const Perceptron network = neural::train(parityExamples(), 7, 20);
    const ScratchText file(world().rank() == 0 ? weightsText(network) : "");
    Options options{.threads = 2, .throttle = "neural:" + file.path};
    expectSameAsSequential(5, options);
    neural::loadWeights(options, world());
    neural::shareWeights(options, world());
    EXPECT_EQ(*options.weights, network);
}

} // namespace
} // namespace vsim::kernel::test
