// What the interface promises, under every way of running.
#include "tests/kernel/harness.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <stdexcept>

namespace vsim::kernel::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Turn = Script::Turn;

struct Way {
    const char* name;
    Options options;
};

void PrintTo(const Way& way, std::ostream* out) { // NOLINT(readability-identifier-naming): GoogleTest's name
    *out << way.name;
}

// The ways that begin with Real also run under mpirun, where only rank 0 sees results.
class Kernel : public ::testing::TestWithParam<Way> {
protected:
    Statistics runScript(Script& script) { return run(script, options, world()); }

    void expectFailure(Script& script, const std::string& text) {
        try {
            runScript(script);
            ADD_FAILURE() << "the run did not fail";
        } catch (const Aborted&) {
            EXPECT_NE(world().rank(), 0U);
        } catch (const std::exception& error) {
            EXPECT_EQ(world().rank(), 0U);
            EXPECT_THAT(error.what(), HasSubstr(text));
        }
    }

    template <typename Value>
    static void expectOnRankZero(const Value& value, const auto& matcher) {
        if (world().rank() != 0) return;
        EXPECT_THAT(value, matcher);
    }

    Options options = GetParam().options;
};

// Counts an event at every tick for ever. LP 0 records each.
Step tick(const Turn& turn) {
    if (turn.lp == 0) turn.context.record(0, {});
    return {.wake = turn.now.after(1), .events = 1, .work = 1};
}

FeedBlock tenTicks(std::uint64_t index) {
    return {{(index + 1) * 10, 0}, {static_cast<std::byte>('a' + index % 26)}};
}

TEST_P(Kernel, DeliversATimestampsMessagesTogetherBySenderTimeAndIndex) {
    Script script(3, [](const Turn& turn) -> Step {
        std::string seen;
        for (const Message& message : turn.messages) seen += textOf(message.payload) + ";";
        if (!seen.empty()) turn.context.record(0, bytesOf(seen));
        if (turn.lp == 0) return {};
        for (const char index : {'a', 'b'})
            turn.context.send(LpId{0}, {9, 0}, bytesOf(fmt::format("{}@{}{}", turn.lp, turn.now.tick, index)));
        return {.wake = turn.now.tick == 0 ? Timestamp{5 - turn.lp, 0} : Timestamp::never()};
    });
    EXPECT_EQ(runScript(script).ending, Ending::Drained);
    expectOnRankZero(script.committed, ElementsAre("9.0 0 1@0a;1@0b;1@4a;1@4b;2@0a;2@0b;2@3a;2@3b;"));
}

TEST_P(Kernel, CommitsRecordsByTimeOriginAndSequence) {
    Script script(2, [](const Turn& turn) -> Step {
        for (const char* text : {"z", "a"}) turn.context.record(1 - turn.lp, bytesOf(text));
        return {.wake = turn.lp == 1 && turn.now.delta == 0 ? turn.now.after(0) : Timestamp::never()};
    });
    runScript(script);
    expectOnRankZero(script.committed, ElementsAre("0.0 0 z", "0.0 0 a", "0.0 1 z", "0.0 1 a", "0.1 0 z", "0.1 0 a"));
}

TEST_P(Kernel, AStopDropsLaterRecordsAndCountsAllStepsOfItsTimestamp) {
    Script script(4, [](const Turn& turn) -> Step {
        if (turn.now.tick >= 500) turn.context.record(std::uint64_t{2} * turn.lp, bytesOf("seen"));
        if (turn.now.tick == 500 && turn.lp % 2 == 1) turn.context.stop(3, bytesOf("stop"));
        if (turn.now.tick > 500 && !turn.context.budget()) ADD_FAILURE() << "a step past the stop seemed certain";
        return {.wake = turn.now.after(1), .events = 1};
    });
    const Statistics statistics = runScript(script);
    EXPECT_EQ(statistics.ending, Ending::Stopped);
    expectOnRankZero(script.committed, ElementsAre("500.0 0 seen", "500.0 2 seen", "500.0 3 stop"));
    expectOnRankZero(statistics.total.eventsCommitted, 4 * 501U);
}

TEST_P(Kernel, TheStopTimeIsTheLastTickThatRuns) {
    Script script(3, tick);
    options.stopTime = 99;
    const Statistics statistics = runScript(script);
    EXPECT_EQ(statistics.ending, Ending::StopTime);
    expectOnRankZero(statistics.total.eventsCommitted, 300U);
    expectOnRankZero(statistics.workers.size(),
                     options.sync == Sync::RollbackCheck ? 1 : workerCount(options, world()));
}

TEST_P(Kernel, AnApplicationWithoutLpsEndsAtOnce) {
    Script script(0, tick);
    EXPECT_EQ(runScript(script).ending, Ending::Drained);
}

// LP 1 is nonsense at tick 10 unless LP 0's message, which comes late, has arrived.
TEST_P(Kernel, ASpeculativeStepThatNeverEndsOrThrowsLeavesNoTrace) {
    for (const bool throws : {false, true}) {
        Script script(2, [throws](const Turn& turn) -> Step {
            if (turn.lp == 0 && turn.now.delta < 3000) return {.wake = turn.now.after(0), .work = 10};
            if (turn.lp == 0) turn.context.send(LpId{1}, {5, 0}, {});
            if (turn.lp == 0) return {};
            turn.state.push_back(turn.now.tick);
            if (turn.now.tick < 10) return {.wake = {10, 0}};
            turn.context.record(0, bytesOf(std::to_string(turn.state.size())));
            if (throws && turn.state.size() != 3) throw std::runtime_error("nonsense");
            return {.abandoned = turn.state.size() != 3};
        });
        runScript(script);
        expectOnRankZero(script.committed, ElementsAre("10.0 0 3"));
    }
}

TEST_P(Kernel, TheFeedServesEachStepAndIsReadLittleAheadOfWhatCommits) {
    Script script(2, [](const Turn& turn) -> Step {
        EXPECT_EQ(textOf(turn.context.feed()), textOf(tenTicks(turn.now.tick / 10).bytes));
        return turn.lp == 0 ? tick(turn) : Step{.wake = turn.now.after(333)};
    });
    script.feed = tenTicks;
    script.onCommit = [&](const Record& record) { EXPECT_LE(script.blocksFetched, record.time.tick / 10 + 8); };
    options.stopTime = 999;
    runScript(script);
    expectOnRankZero(script.committed.size(), 1000U);
}

TEST_P(Kernel, AFailureOfTheFeedCountsOnlyWhenItsBlockIsNeeded) {
    const auto failing = [](std::uint64_t index) {
        return index < 3 ? tenTicks(index) : throw std::runtime_error("the disk is gone");
    };
    Script needy(2, tick);
    needy.feed = failing;
    expectFailure(needy, "the disk is gone");
    expectOnRankZero(needy.committed.size(), 30U);

    Script modest(2, tick);
    modest.feed = failing;
    options.stopTime = 29;
    EXPECT_EQ(runScript(modest).ending, Ending::StopTime);
}

TEST_P(Kernel, AnExceptionInAStepEndsTheRunAfterAllThatCameBeforeIt) {
    Script script(6, [](const Turn& turn) {
        return turn.lp == 5 && turn.now.tick == 70 ? throw std::runtime_error("broken step") : tick(turn);
    });
    expectFailure(script, "broken step");
    expectOnRankZero(script.committed.size(), 70U);
}

TEST_P(Kernel, AnExceptionWhileMakingAnLpEndsTheRun) {
    Script script(6, tick);
    script.onMake = [](std::uint32_t lp) {
        if (lp == 5) throw std::runtime_error("no such LP");
    };
    expectFailure(script, "no such LP");
}

TEST_P(Kernel, AnExceptionInCommitEndsTheRunAndNothingMoreIsCommitted) {
    for (const Ticks failsAt : {20, 50}) {
        Script script(3, tick);
        script.onCommit = [&](const Record& record) {
            if (record.time.tick == failsAt) throw std::runtime_error("the pipe is closed");
        };
        options.stopTime = 50;
        expectFailure(script, "the pipe is closed");
        expectOnRankZero(script.committed.size(), failsAt);
    }
}

TEST_P(Kernel, BreakingARuleIsAClearError) {
    const auto sending = [](std::uint32_t receiver, Timestamp at) {
        return Script(1, [=](const Turn& turn) {
            turn.context.send(LpId{receiver}, at, {});
            return Step{};
        });
    };
    Script past = sending(0, {0, 0});
    expectFailure(past, "LP 0 sent a message to tick 0, delta 0, which is not later");
    Script nobody = sending(1, {1, 0});
    expectFailure(nobody, "sent a message to LP 1, but there are only 1");
    Script restless(1, [](const Turn& turn) { return Step{.wake = turn.now}; });
    expectFailure(restless, "asked to wake at a time that is not later");
    Script quitter(1, [](const Turn&) { return Step{.abandoned = true}; });
    expectFailure(quitter, "abandoned a step that had no budget");
}

TEST_P(Kernel, BreakingAPromiseIsAClearError) {
    const auto sending = [](std::uint32_t receiver, Ticks delay) {
        Script script(3, [=](const Turn& turn) {
            if (turn.lp == 1 && turn.now == Timestamp{40, 0})
                turn.context.send(LpId{receiver}, turn.now.after(delay), {});
            if (turn.lp == 1 && turn.now.tick == 50) turn.context.stop(1, {});
            return tick(turn);
        });
        script.lookaheads = {5, 5, 5};
        script.topology = {{}, {LpId{2}}, {}};
        return script;
    };
    Script early = sending(2, 4);
    expectFailure(
        early,
        "at tick 40, delta 0, LP 1 sent a message to LP 2 with a delay of 4 ticks, less than its lookahead of 5");
    expectOnRankZero(early.committed.size(), 40U);
    Script astray = sending(0, 5);
    expectFailure(astray, "LP 1 sent a message to LP 0, which is not among its declared receivers");
    Script stopper = sending(2, 5);
    stopper.stops = false;
    expectFailure(stopper, "at tick 50, delta 0, LP 1 stopped the run");
    Script jumbled = sending(2, 5);
    jumbled.topology[1] = {LpId{2}, LpId{0}};
    expectFailure(jumbled, "the receivers of LP 1 are not in ascending order");
    jumbled.topology[1] = {LpId{3}};
    expectFailure(jumbled, "LP 1 lists LP 3 as a receiver, but there are only 3");
    Script toItself = sending(1, 0);
    EXPECT_EQ(runScript(toItself).ending, Ending::Stopped);
}

TEST_P(Kernel, AnExceptionAfterAStopDoesNotCount) {
    Script script(2, [](const Turn& turn) -> Step {
        if (turn.lp == 1 && turn.now.tick == 9) throw std::runtime_error("too late");
        if (turn.lp == 0 && turn.now.delta < 3000) return {.wake = turn.now.after(0), .work = 10};
        if (turn.lp == 0) turn.context.stop(0, {});
        return {.wake = turn.now.after(1)};
    });
    script.lookaheads = {100, 100};
    EXPECT_EQ(runScript(script).ending, Ending::Stopped);
}

TEST_P(Kernel, FinalReportsShowTheStateAfterTheLastCommittedStep) {
    for (const Ticks stopAt : {30, 1000}) {
        // LP 0 is slow, so the others get ahead of it where they may.
        Script script(3, [stopAt](const Turn& turn) -> Step {
            turn.state = {turn.lp, turn.now.tick};
            if (turn.lp == 0 && turn.now.tick == stopAt) turn.context.stop(0, {});
            return {.wake = turn.now.after(1 + turn.lp * 3), .work = turn.lp == 0 ? 1000U : 1U};
        });
        script.lookaheads = {50, 50, 50};
        script.reportsStates = true;
        options.stopTime = 60;
        runScript(script);
        const Ticks last = std::min<Ticks>(stopAt, 60);
        expectOnRankZero(script.finalStates,
                         ElementsAre(ElementsAre(0, last), ElementsAre(1, last / 4 * 4), ElementsAre(2, last / 7 * 7)));
    }
}

TEST_P(Kernel, AnInterruptCommitsAPrefixOfTheRun) {
    std::atomic<int> signal = 0;
    options.interrupt = &signal;
    Script script(3, tick);
    script.onCommit = [&](const Record& record) { signal = record.time.tick >= 100 ? 2 : 0; };
    script.reportsStates = true;
    const Statistics statistics = runScript(script);
    EXPECT_EQ(statistics.ending, Ending::Interrupted);
    expectOnRankZero(script.committed.size(), ::testing::Gt(100U));
    expectOnRankZero(statistics.total.eventsCommitted, 3 * script.committed.size());
    EXPECT_TRUE(script.finalStates.empty());
}

TEST_P(Kernel, AStepAtGvtMayGiveUpToHeedAnInterrupt) {
    std::atomic<int> signal = 0;
    options.interrupt = &signal;
    Script script(2, [&](const Turn& turn) -> Step {
        if (turn.lp == 0 || turn.now.tick < 40) return tick(turn);
        if (!turn.context.budget()) signal = 2;
        return {.abandoned = true};
    });
    EXPECT_EQ(runScript(script).ending, Ending::Interrupted);
    expectOnRankZero(script.committed.size(), 40U);
}

TEST_P(Kernel, PayloadsLargerThanAnyChannelCrossBothWaysAtOnce) {
    Script script(2, [](const Turn& turn) -> Step {
        const auto textFrom = [](std::uint32_t lp) { return std::string(3'000'000, static_cast<char>('a' + lp)); };
        if (turn.messages.empty())
            turn.context.send(LpId{1 - turn.lp}, {1, 0}, bytesOf(textFrom(turn.lp)));
        else if (textOf(turn.messages[0].payload) == textFrom(1 - turn.lp))
            turn.context.record(turn.lp, bytesOf("whole"));
        return {};
    });
    runScript(script);
    expectOnRankZero(script.committed, ElementsAre("1.0 0 whole", "1.0 1 whole"));
}

INSTANTIATE_TEST_SUITE_P(
    Each, Kernel,
    ::testing::Values(Way{"RealDefault", {}}, Way{"RealOptimistic", {.sync = Sync::Optimistic}},
                      Way{"RealTwoThreads", {.threads = 2}}, Way{"Simulated", {.machine = 3, .machineSeed = 1}},
                      Way{"RealToken", {.threads = 2, .flow = "token"}},
                      Way{"SimulatedToken", {.machine = 3, .machineSeed = 1, .flow = "token"}},
                      Way{"RealMigrating", {.threads = 2, .balance = "random:1"}},
                      Way{"SimulatedMigrating", {.machine = 3, .machineSeed = 1, .balance = "random:1"}},
                      Way{"RealSequential", {.threads = 2, .sync = Sync::Sequential}},
                      Way{"RealConservative", {.sync = Sync::Conservative}},
                      Way{"RealConservativeThreads", {.threads = 2, .sync = Sync::Conservative}},
                      Way{"SimulatedConservative", {.sync = Sync::Conservative, .machine = 3, .machineSeed = 1}},
                      Way{"RealRollbackCheck", {.sync = Sync::RollbackCheck}}),
    ::testing::PrintToStringParamName());

TEST(RealMachine, RanksAgreeOnTheStatusOfTheLowestThatFailed) {
    const std::uint32_t last = world().ranks() - 1;
    const std::uint32_t firstFailing = std::min(last, 1U);
    const World::Verdict verdict = world().agree(world().rank() >= firstFailing ? 9 - world().rank() : 0);
    EXPECT_EQ(verdict.rank, firstFailing);
    EXPECT_EQ(verdict.status, 9 - firstFailing);
    EXPECT_EQ(world().agree(0).status, 0);
}

TEST(RealMachine, BroadcastGivesEveryRankTheBytesOfTheFirst) {
    std::vector bytes(100'000 + world().rank(), static_cast<std::byte>(7 + world().rank()));
    world().broadcast(bytes);
    EXPECT_TRUE(bytes == std::vector(100'000, std::byte{7}));
}

} // namespace
} // namespace vsim::kernel::test
