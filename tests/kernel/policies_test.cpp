// Each policy does its job, options are checked, and the simulated machine charges what it says.
#include "kernel/policies/dynamic_cancellation.h"
#include "kernel/policies/fleischmann_interval.h"
#include "kernel/policies/lin_interval.h"
#include "kernel/policies/palaniswamy_interval.h"
#include "kernel/transport/thread_link.h"
#include "tests/kernel/harness.h"

#include <gmock/gmock.h>

namespace vsim::kernel::test {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;
using Turn = Script::Turn;

Statistics runScript(Script script, const Options& options) {
    return run(script, options, world());
}

// LPs that never talk, with steps of 100 events at every tick.
Script loners(std::uint32_t lps, std::size_t stateWords) {
    return {lps, [=](const Turn& turn) -> Step {
                turn.state.resize(stateWords);
                return {.wake = turn.now.after(1), .events = 100, .work = 100};
            }};
}

// LP 0 is slow, and every tenth tick sends a message to the fast LP 1.
Script tortoiseAndHare() {
    return {2, [](const Turn& turn) -> Step {
                if (turn.lp == 0 && turn.now.tick % 10 == 0) turn.context.send(LpId{1}, turn.now.after(1), {});
                return {.wake = turn.now.after(1), .events = 1, .work = turn.lp == 0 ? 200U : 2U};
            }};
}

TEST(Checkpointing, AFixedIntervalSavesEverySoManySteps) {
    const Options options{.sync = Sync::Optimistic, .checkpoint = "10", .stopTime = 999};
    EXPECT_EQ(runScript(loners(1, 1), options).total.checkpoints, 100U);
}

class AdaptiveInterval : public ::testing::TestWithParam<const char*> {
protected:
    // The mean interval of LP 1, which is the faster of the two.
    static double interval(std::size_t stateWords, bool stragglers) {
        const Script script(2, [=](const Turn& turn) -> Step {
            turn.state.resize(turn.lp * stateWords);
            if (turn.lp == 0 && turn.now.tick % 10 == 0 && (stragglers || turn.now.tick == 0))
                turn.context.send(LpId{1}, turn.now.after(1), {});
            return {.wake = turn.now.after(1), .work = turn.lp == 0 ? 400U : 50U};
        });
        const Options options{.machine = 2, .checkpoint = GetParam(), .throttle = "window:3", .stopTime = 8000};
        const Counts counts = runScript(script, options).workers[1].counts;
        return static_cast<double>(counts.stepsExecuted) / static_cast<double>(counts.checkpoints);
    }
};

TEST_P(AdaptiveInterval, GrowsWithTheState) {
    EXPECT_GT(interval(10'000, true), 2 * interval(100, true));
}

TEST_P(AdaptiveInterval, ShrinksWhenRollbacksAreFrequent) {
    EXPECT_LT(1.5 * interval(2000, true), interval(2000, false));
}

INSTANTIATE_TEST_SUITE_P(Checkpointing, AdaptiveInterval,
                         ::testing::Values("dynamic", "lin", "palaniswamy", "fleischmann"),
                         [](const auto& policy) { return std::string(policy.param); });

TEST(Checkpointing, TheRulesFollowTheirFormulas) {
    const Period period{
        .saveTime = 30, .stepTime = 10, .steps = 100, .rollbacks = 5, .stepsUndone = 20, .longestInterval = 99};
    EXPECT_EQ(LinRule().review(period, 1), 12U);         // the root of (2 * 20 + 1) * 3 is 11.09
    EXPECT_EQ(PalaniswamyRule().review(period, 1), 11U); // the root of 2 * 3 * (16 + 4 - 1) is 10.68
}

TEST(Checkpointing, LinsIntervalIsFixedOnceItRepeats) {
    Period period{.saveTime = 30, .stepTime = 10, .steps = 100, .rollbacks = 5, .longestInterval = 99};
    LinRule rule;
    const std::uint32_t interval = rule.review(period, rule.review(period, 1));
    period.saveTime = 3000;
    EXPECT_EQ(rule.review(period, interval), interval);
}

TEST(Checkpointing, FleischmannsIntervalTurnsRoundOnlyAtAMarkedRise) {
    FleischmannRule rule;
    const auto review = [&](double cost, std::uint32_t interval) {
        return rule.review({.saveTime = cost, .steps = 1, .checkpoints = 1, .longestInterval = 99}, interval);
    };
    EXPECT_EQ(review(100, 5), 6U);
    EXPECT_EQ(review(120, 6), 7U); // smoothed to 112
    EXPECT_EQ(review(130, 7), 6U); // and to 122.8
    EXPECT_EQ(review(100, 6), 5U);
}

TEST(Checkpointing, OnTheRealMachineTheSampledTimesLengthenTheIntervalOfALargeState) {
    const Options options{.sync = Sync::Optimistic, .checkpoint = "palaniswamy", .stopTime = 9999};
    EXPECT_LT(runScript(loners(1, 50'000), options).total.checkpoints, 1000U);
}

TEST(Scheduler, RoundRobinGivesEachBusyLpAStepInTurn) {
    const auto order = [](const char* scheduler) {
        std::string steps;
        const Script script(5, [&](const Turn& turn) -> Step {
            if (turn.now.tick > 0) steps += std::to_string(turn.lp);
            if (turn.lp % 2 == 1 || turn.now.tick == 3 * (1 + 10 * turn.lp)) return {};
            return {.wake = turn.now.after(1 + 10 * turn.lp)};
        });
        runScript(script, {.sync = Sync::Optimistic, .scheduler = scheduler});
        return steps;
    };
    EXPECT_EQ(order("ltsf"), "000242244");
    EXPECT_THAT("024024024024", HasSubstr(order("round-robin")));
}

// The tortoise's stragglers undo the hare's steps, each of which tells LP 2 something. That depends on what the hare
// has heard only at the ticks for which `heeds` says so.
Counts relay(const char* cancellation, const std::function<bool(Ticks)>& heeds) {
    const Script script(3, [&](const Turn& turn) -> Step {
        turn.state.resize(1);
        turn.state[0] += turn.messages.size();
        for (const Message& message : turn.messages) turn.context.record(turn.lp, message.payload);
        if (turn.lp == 2) return {};
        if (turn.lp == 0 && turn.now.tick % 10 == 0) turn.context.send(LpId{1}, turn.now.after(1), {});
        const std::string text =
            "a payload too long to stay in place " + std::to_string(heeds(turn.now.tick) ? turn.state[0] : 0);
        if (turn.lp == 1) turn.context.send(LpId{2}, turn.now.after(1), bytesOf(text));
        return {.wake = turn.now.after(1), .events = 1, .work = turn.lp == 0 ? 200U : 2U};
    });
    Script expected = script;
    run(expected, {.stopTime = 900}, world());
    Script actual = script;
    const Options options{.machine = 3, .cancellation = cancellation, .throttle = "window:8", .stopTime = 900};
    const Counts total = run(actual, options, world()).total;
    EXPECT_TRUE(actual.committed == expected.committed) << cancellation;
    return total;
}

TEST(Cancellation, LazySendsNoAntiMessageWhereOutputsRepeat) {
    const auto never = [](Ticks) { return false; };
    const Counts aggressive = relay("aggressive", never);
    const Counts lazy = relay("lazy", never);
    EXPECT_GT(aggressive.antiMessagesSent, 400U);
    EXPECT_EQ(aggressive.messagesRepeated, 0U);
    EXPECT_EQ(lazy.antiMessagesSent, 0U);
    EXPECT_GT(lazy.messagesRepeated, 400U);
    EXPECT_LT(relay("dynamic", never).antiMessagesSent, 30U);
}

TEST(Cancellation, LazyCancelsAMessageThatDiffersInItsPayloadAlone) {
    const Counts lazy = relay("lazy", [](Ticks) { return true; });
    EXPECT_EQ(lazy.messagesRepeated, 0U);
    EXPECT_GT(lazy.antiMessagesSent, 400U);
    EXPECT_EQ(lazy.antiMessagesSent, lazy.messagesNotRepeated);
}

TEST(Cancellation, DynamicSwitchesBothWays) {
    const Counts total = relay("dynamic", [](Ticks tick) { return tick / 300 == 1; });
    EXPECT_EQ(total.turnsToLazy, 2U);
    EXPECT_EQ(total.turnsToAggressive, 1U);
}

TEST(Cancellation, DynamicTurnsLazyAboveAHalfAndAggressiveBelowAFifth) {
    DynamicCancellation policy;
    Counts counts;
    const auto after = [&](int messages, bool repeated) {
        for (; messages > 0; --messages) policy.observe(7, repeated, counts);
        return policy.fate(7);
    };
    EXPECT_EQ(after(8, true), Fate::CancelAndCompare);
    EXPECT_EQ(after(1, true), Fate::Hold);
    EXPECT_EQ(policy.fate(6), Fate::CancelAndCompare);
    EXPECT_EQ(after(12, false), Fate::Hold); // 4 of 16
    EXPECT_EQ(after(1, false), Fate::CancelAndCompare);
}

// The straggler puts LP 1 to sleep for good, so no step of its own ever shows that its message was wrong.
TEST(Cancellation, AHeldMessageIsCancelledWhenItsLpFallsIdle) {
    Script script(3, [](const Turn& turn) -> Step {
        if (turn.lp == 0 && turn.now.tick == 0) turn.context.send(LpId{1}, {1, 0}, {});
        if (turn.lp == 1 && turn.now.tick == 0) return {.wake = {5, 0}};
        if (turn.lp == 1 && turn.now.tick == 5) turn.context.send(LpId{2}, {6, 0}, {});
        if (turn.lp == 2 && !turn.messages.empty()) turn.context.record(0, bytesOf("wrong"));
        return {.work = turn.lp == 0 ? 1000U : 1U};
    });
    EXPECT_EQ(run(script, {.machine = 3, .cancellation = "lazy"}, world()).total.antiMessagesSent, 1U);
    EXPECT_TRUE(script.committed.empty());
}

TEST(Flow, ASenderStopsRunningAheadOfAReceiverThatIsBusy) {
    const auto stepsBeforeFirstReceipt = [](const char* flow) {
        std::uint64_t sent = 0;
        std::uint64_t lead = 0;
        const Script script(2, [&](const Turn& turn) -> Step {
            if (turn.lp == 1 && turn.now.tick == 1) lead = sent;
            if (turn.lp == 1) return {.work = turn.now.tick == 0 ? 1'000'000U : 1U};
            turn.context.send(LpId{1}, turn.now.after(1), bytesOf(std::string(40'000, 'x')));
            ++sent;
            return {.wake = turn.now.after(1), .work = 1};
        });
        runScript(script, {.machine = 2, .throttle = "none", .flow = flow, .stopTime = 200});
        return lead;
    };
    EXPECT_NEAR(stepsBeforeFirstReceipt("bounded"), 5, 1);
    EXPECT_NEAR(stepsBeforeFirstReceipt("bounded:50"), 50, 1);
}

TEST(Flow, AThreadsSendIsUnfinishedUntilTheRingHasTakenAllOfIt) {
    Switchboard board(2, world());
    ThreadLink sender(board, 0);
    ThreadLink receiver(board, 1);
    const std::vector<std::byte> body(Ring::capacity / 3);
    for (const std::size_t unfinished : {0, 1, 2}) {
        sender.send({1, PacketKind::Message, 0}, body, {});
        sender.send({1, PacketKind::Message, 0}, body, {});
        sender.flush();
        sender.flush();
        EXPECT_EQ(sender.unfinishedSends(), unfinished);
    }
    for (const std::size_t unfinished : {1, 0}) {
        while (receiver.receive()) {
        }
        sender.flush();
        EXPECT_EQ(sender.unfinishedSends(), unfinished);
    }
}

TEST(Throttle, AWindowBoundsHowMuchOneRollbackUndoes) {
    const Counts total = runScript(tortoiseAndHare(), {.machine = 2, .throttle = "window:5", .stopTime = 500}).total;
    EXPECT_GT(total.rollbacks, 0U);
    EXPECT_LE(total.eventsRolledBack, 6 * total.rollbacks);
}

TEST(Throttle, TheAdaptiveWindowUndoesFarLessThanNoThrottle) {
    const auto undone = [](const char* throttle) {
        return runScript(tortoiseAndHare(), {.machine = 2, .throttle = throttle, .stopTime = 2000})
            .total.eventsRolledBack;
    };
    EXPECT_LT(10 * undone("adaptive"), undone("none"));
}

// LP 3 shares the hare's worker, and runs a step in the far future while the hare still waits for its start.
TEST(Throttle, AStepFarAheadDoesNotLiftTheBoundOnTheOthers) {
    const Script script(4, [](const Turn& turn) -> Step {
        if (turn.lp == 3 && turn.now.tick == 0) return {.wake = {50'000, 0}};
        if (turn.lp >= 2 || (turn.lp == 1 && turn.now.tick == 0)) return {};
        if (turn.lp == 0 && turn.now.tick % 10 == 9) turn.context.send(LpId{1}, turn.now.after(1), {});
        return {.wake = turn.now.after(1), .events = 1, .work = turn.lp == 0 ? 200U : 2U};
    });
    const Counts total = runScript(script, {.machine = 2, .balance = "off", .stopTime = 50'000}).total;
    EXPECT_LT(total.eventsRolledBack, 2 * total.eventsCommitted);
}

TEST(Throttle, TheAdaptiveWindowHoldsNobodyBackWhenNothingIsUndone) {
    const Statistics statistics = runScript(loners(2, 1), {.machine = 2, .costs = {.gvt = 20'000}, .stopTime = 20'000});
    EXPECT_GT(statistics.machine->speedup, 1.7);
}

TEST(SimulatedMachine, ChargesEventsSendsLatencyAndCheckpoints) {
    const auto makespan = [](std::string_view costs) {
        const Script pingPong(2, [](const Turn& turn) -> Step {
            turn.state.resize(128);
            if (turn.lp == 1 && turn.messages.empty()) return {};
            if (turn.now.tick < 100) turn.context.send(LpId{1 - turn.lp}, turn.now.after(1), {});
            return {.events = 1, .work = 1};
        });
        const std::string free = "event=0,send=0,cancel=0,latency=0,checkpoint=0,gvt=0,";
        const Options options{.machine = 2, .costs = parseMachineCosts(free + std::string(costs)), .checkpoint = "1"};
        return runScript(pingPong, options).machine->makespan;
    };
    EXPECT_EQ(makespan(""), 0);
    EXPECT_EQ(makespan("event=2"), 202);
    EXPECT_EQ(makespan("send=3"), 300);
    EXPECT_EQ(makespan("checkpoint=5"), 500);
    EXPECT_NEAR(makespan("latency=10"), 1050, 50);
}

TEST(SimulatedMachine, IndependentWorkSpeedsUpWithTheProcessors) {
    const Statistics statistics = runScript(loners(8, 1), {.machine = 8, .stopTime = 999});
    EXPECT_EQ(statistics.machine->processors, 8U);
    EXPECT_NEAR(statistics.machine->speedup, 7.9, 0.1);
}

TEST(SimulatedMachine, ChargesAStepsOwnCostAndCountsItAsUseful) {
    const Script script(2, [](const Turn& turn) -> Step {
        return {.wake = turn.now.after(1), .events = 7, .work = 9, .cost = turn.lp == 0 ? 0.5F : 0.25F};
    });
    const Options options{
        .machine = 2, .costs = parseMachineCosts("event=2,latency=0,checkpoint=0,gvt=0,migrate=3"), .stopTime = 99};
    const MachineStatistics machine = *runScript(script, options).machine;
    EXPECT_EQ(machine.makespan, 100);
    EXPECT_EQ(machine.speedup, 1.5);
}

// LP 0 needs GVT to reach 9 while LP 2 is in one long step at 10, which a round would have to wait for.
TEST(SimulatedMachine, ExactGvtDoesNotWaitForAProcessorThatIsAhead) {
    const Script script(3, [](const Turn& turn) -> Step {
        if (turn.lp == 2) return turn.now.tick == 0 ? Step{.wake = {10, 0}} : Step{.work = 1000};
        if (turn.now.tick == 100) return {};
        return {.wake = turn.now.after(1), .work = turn.lp == 0 && turn.now.tick < 20 ? 50U : 0U};
    });
    const Options options{.machine = 3, .costs = {.latency = 0, .checkpoint = 0, .gvt = 0}, .throttle = "window:10"};
    EXPECT_EQ(runScript(script, options).machine->makespan, 1000);
}

TEST(Options, MistakesAreNamed) {
    const auto expectRefusal = [](const Options& options, const char* text) {
        EXPECT_THAT([&] { validate(options, world()); }, ThrowsMessage<OptionError>(HasSubstr(text)));
    };
    expectRefusal({.scheduler = "fifo"}, "unknown scheduler 'fifo'; the choices are ltsf");
    expectRefusal({.checkpoint = "0"}, "bad checkpoint interval '0'");
    expectRefusal({.checkpoint = "4x"}, "bad checkpoint interval '4x'");
    expectRefusal({.checkpoint = "N"}, "unknown checkpoint interval 'N'");
    expectRefusal({.throttle = "window"}, "window:T");
    expectRefusal({.throttle = "window:"}, "bad throttle 'window:'");
    expectRefusal({.throttle = "none:3"}, "unknown throttle");
    expectRefusal({.throttle = "window:1 parsec",
                   .parseTime = [](std::string_view) -> Ticks { throw std::runtime_error("no such unit"); }},
                  "bad throttle 'window:1 parsec': no such unit");
    expectRefusal({.flow = "bounded:0"}, "bad flow control 'bounded:0'");
    expectRefusal({.flow = "bounded:"}, "bad flow control 'bounded:'");
    expectRefusal({.flow = "boundedly"}, "the choices are bounded[:N]");
    expectRefusal({.threads = 0}, "threads must be from 1");
    expectRefusal({.machine = 0}, "processors must be from 1");
    expectRefusal({.threads = 2, .machine = 4}, "one thread");
    for (const char* costs : {"event", "event=", "event=-1", "event=nan", "event=1e99", "speed=1", "event=1,,send=2"})
        EXPECT_THROW(parseMachineCosts(costs), OptionError) << costs;
    EXPECT_THROW(parseSync("hopeful"), OptionError);
    EXPECT_EQ(nameOf(parseSync("optimistic")), "optimistic");
}

TEST(Options, TheHelpListsTheDefaultFirst) {
    EXPECT_EQ(policyHelp(PolicyKind::Throttle).front().usage, "adaptive");
    EXPECT_EQ(policyHelp(PolicyKind::Throttle)[2].usage, "window:T");
}

} // namespace
} // namespace vsim::kernel::test
