// Time Warp commits what the sequential kernel does, whatever the machine, the policies and the races.
#include "tests/kernel/harness.h"

#include <gtest/gtest.h>

namespace vsim::kernel::test {
namespace {

TEST(SimulatedMachine, CommitsWhatTheSequentialKernelDoes) {
    std::uint64_t rollbacks = 0;
    std::uint64_t antiMessages = 0;
    std::uint64_t repeated = 0;
    std::uint64_t takenBack = 0;
    std::uint64_t migrations = 0;
    for (std::uint64_t seed = 0; seed < draws(180) && !HasFailure(); ++seed) {
        Options options = drawOptions(seed);
        options.machine = 1 + seed % 7;
        options.machineSeed = seed;
        options.costs.latency = static_cast<double>(seed % 3 * 100 + seed % 2 * 25);
        options.costs.gvt = static_cast<double>(seed % 5 * 100);
        const Counts total = expectSameAsSequential(seed, options).total;
        rollbacks += total.rollbacks;
        antiMessages += total.antiMessagesSent;
        repeated += total.messagesRepeated;
        takenBack += total.stepsTakenBack;
        migrations += total.migrations;
    }
    EXPECT_GT(rollbacks, 1000U);
    EXPECT_GT(antiMessages, 1000U);
    EXPECT_GT(repeated, 1000U);
    EXPECT_GT(takenBack, 0U);
    EXPECT_GT(migrations, 300U);
}

// Also run under mpirun.
TEST(RealMachine, CommitsWhatTheSequentialKernelDoes) {
    std::uint64_t rollbacks = 0;
    std::uint64_t migrations = 0;
    for (std::uint64_t seed = 0; seed < draws(24); ++seed) {
        Options options = drawOptions(seed);
        options.threads = 1 + seed % (world().ranks() > 1 ? 2 : 4);
        const Counts total = expectSameAsSequential(seed, options).total;
        rollbacks += total.rollbacks;
        migrations += total.migrations;
    }
    EXPECT_TRUE((rollbacks > 0 && migrations > 0) || world().rank() != 0);
}

// LP 1 abandons a step in the second block, runs one in the first instead, and is later rolled back in the second.
TEST(SimulatedMachine, CoastsWithinOneFeedBlockAlsoAfterAnAbandonedStep) {
    Script script(2, [](const Script::Turn& turn) -> Step {
        const Ticks tick = turn.now.tick;
        if (turn.lp == 0) {
            if (tick == 3 || tick == 18) turn.context.send(LpId{1}, turn.now.after(1), {});
            return {.wake = tick < 18 ? turn.now.after(1) : Timestamp::never(), .work = 1000};
        }
        if (tick == 4) turn.state = {std::to_integer<std::uint64_t>(turn.context.feed()[0])};
        if (tick == 19) turn.context.record(0, bytesOf(std::to_string(turn.state[0])));
        const Ticks wake = tick == 0 ? 12 : tick == 4 ? 11 : 19;
        return {.wake = tick < 19 ? Timestamp{wake, 0} : Timestamp::never(), .work = 1, .abandoned = tick == 12};
    });
    script.feed = [](std::uint64_t index) { return FeedBlock{{10 * (index + 1), 0}, {static_cast<std::byte>(index)}}; };
    run(script, {.machine = 2, .checkpoint = "50", .throttle = "none"}, world());
    EXPECT_EQ(script.committed, std::vector<std::string>{"19.0 0 0"});
}

TEST(SimulatedMachine, RepeatsForOneSeedAndDiffersForAnother) {
    const auto makespan = [](std::uint64_t seed) {
        return expectSameAsSequential(3, {.machine = 3, .machineSeed = seed}).machine->makespan;
    };
    EXPECT_EQ(makespan(1), makespan(1));
    EXPECT_NE(makespan(1), makespan(2));
}

} // namespace
} // namespace vsim::kernel::test
