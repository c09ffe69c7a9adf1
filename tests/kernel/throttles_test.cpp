// What makes each of the published throttles itself.
#include "kernel/policies/policies.h"
#include "tests/kernel/harness.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

namespace vsim::kernel::test {
namespace {

// LP 0 is slow, and writes to LP 1 at every tenth tick. LP 1 is quick, and tells LP 2 at every tick what it has heard.
Script relay() {
    return {3, [](const Script::Turn& turn) -> Step {
                turn.state.resize(1);
                turn.state[0] += turn.messages.size();
                if (turn.lp == 0 && turn.now.tick % 10 == 9) turn.context.send(LpId{1}, turn.now.after(1), {});
                if (turn.lp == 1) turn.context.send(LpId{2}, turn.now.after(1), std::as_bytes(std::span(turn.state)));
                if (turn.lp == 2) return {.events = 1, .work = 1};
                return {.wake = turn.now.after(1), .events = 1, .work = turn.lp == 0 ? 200U : 20U};
            }};
}

Counts throttled(Script script, const std::string& throttle, const std::string& balance = "off") {
    return run(script, {.machine = script.lpCount(), .throttle = throttle, .balance = balance, .stopTime = 3000},
               world())
        .total;
}

// Two LPs that never write, of which LP 1 is the quicker. `see` gets the tick of each step, and the other's last.
Script strangers(const std::function<void(Ticks, Ticks)>& see = [](Ticks, Ticks) {}) {
    return {2, [see, reached = std::make_shared<std::array<Ticks, 2>>()](const Script::Turn& turn) -> Step {
                (*reached)[turn.lp] = turn.now.tick;
                see(turn.now.tick, (*reached)[1 - turn.lp]);
                return {.wake = turn.now.after(1), .events = 1, .work = turn.lp == 0 ? 200U : 20U};
            }};
}

TEST(Bounded, NobodyPassesABoundUntilAllHaveReachedIt) {
    const auto trespasses = [](const char* throttle) {
        int count = 0;
        throttled(strangers([&](Ticks own, Ticks other) { count += own / 50 * 50 > other + 1 ? 1 : 0; }), throttle);
        return count;
    };
    EXPECT_EQ(trespasses("bounded:50"), 0);
    EXPECT_GT(trespasses("window:50"), 1000);
}

TEST(RiskFree, RollsBackWithoutAntiMessagesAlsoWhileLpsMigrate) {
    EXPECT_GT(throttled(relay(), "none").antiMessagesSent, 1000U);
    for (const char* throttle : {"risk-free", "buckets"}) {
        Counts all;
        for (std::uint64_t seed = 0; seed < 12; ++seed) {
            const Options options{.machine = 3, .machineSeed = seed, .throttle = throttle, .balance = "random"};
            const Counts total = expectSameAsSequential(seed, options).total;
            EXPECT_EQ(total.antiMessagesSent, 0U) << throttle;
            all.rollbacks += total.rollbacks;
            all.migrations += total.migrations;
        }
        EXPECT_GT(all.rollbacks, 100U) << throttle;
        EXPECT_GT(all.migrations, 100U) << throttle;
    }
}

TEST(Buckets, StopsAtTheEventHorizonWhereRiskFreeRunsOn) {
    const Counts riskFree = throttled(relay(), "risk-free");
    const Counts buckets = throttled(relay(), "buckets");
    EXPECT_EQ(riskFree.messagesSent, buckets.messagesSent);
    EXPECT_GT(riskFree.eventsRolledBack, 10'000U);
    EXPECT_LT(buckets.eventsRolledBack, 1000U);
}

TEST(Breathing, RisksOnlyItsFirstSteps) {
    for (const std::uint64_t steps : {15, 30}) {
        const Counts total = throttled(relay(), "breathing:" + std::to_string(steps));
        constexpr std::uint64_t stragglers = 300;
        EXPECT_GT(total.antiMessagesSent, steps * stragglers / 8);
        EXPECT_LE(total.antiMessagesSent, steps * stragglers);
    }
}

TEST(Resync, RollsBackWithoutAStragglerAsOftenAsItIsTold) {
    EXPECT_EQ(throttled(strangers(), "none").rollbacks, 0U);
    const Counts often = throttled(strangers(), "resync:50us");
    EXPECT_EQ(often.messagesSent, 0U);
    EXPECT_EQ(often.stepsTakenBack, often.eventsRolledBack);
    // The run takes 600,000, and one or both of the LPs are past GVT each time.
    EXPECT_GT(often.rollbacks, 80U);
    EXPECT_LT(often.rollbacks, 300U);
    EXPECT_LT(4 * throttled(strangers(), "resync:60000").rollbacks, often.rollbacks);
}

TEST(Memory, StaysWithinItsAllowance) {
    constexpr std::uint64_t allowance = 8 << 10;
    constexpr std::uint64_t oneStep = 512;
    EXPECT_GT(throttled(strangers(), "none").mostHistory, 10 * allowance);
    EXPECT_LE(throttled(strangers(), "memory:8K").mostHistory, allowance + 2 * oneStep);
}

// LP 1 fills the memory with steps far ahead. LP 3, on its worker, then gets early work from LP 0.
TEST(Memory, CancelsBackToMakeRoomForEarlierSteps) {
    Script script(4, [](const Script::Turn& turn) -> Step {
        if (turn.lp == 1) return {.wake = {std::max<Ticks>(turn.now.tick + 1, 2000), 0}, .work = 1};
        if (turn.lp == 0) turn.context.send(LpId{3}, turn.now.after(1), {});
        return {.wake = turn.lp == 0 ? turn.now.after(100) : Timestamp::never(), .work = turn.lp == 0 ? 2000U : 1U};
    });
    const Options options{.machine = 2, .throttle = "memory:8K", .balance = "off", .stopTime = 3000};
    EXPECT_GT(run(script, options, world()).total.stepsTakenBack, 0U);
}

TEST(Memory, ShrinksItsAllowanceWhenMostIsUndone) {
    EXPECT_LT(2 * throttled(relay(), "memory").eventsRolledBack, throttled(relay(), "none").eventsRolledBack);
}

TEST(Penalty, OtherLpsOfTheWorkerGetTheTurns) {
    std::uint64_t overtakings = 0;
    Ticks penalised = 0;
    // LP 0 keeps rolling LP 1 back. LP 3 shares its worker, and would never run a later step than LP 1's next.
    const auto count = [&](const char* throttle) {
        Script script(4, [&](const Script::Turn& turn) -> Step {
            if (turn.lp == 2) return {};
            if (turn.lp == 0) turn.context.send(LpId{1}, turn.now.after(1), {});
            if (turn.lp == 1) penalised = turn.now.tick;
            if (turn.lp == 3 && turn.now.tick > penalised + 1) ++overtakings;
            return {.wake = turn.now.after(1), .work = turn.lp == 0 ? 200U : 20U};
        });
        overtakings = penalised = 0;
        run(script, {.machine = 2, .checkpoint = "1", .throttle = throttle, .balance = "off", .stopTime = 300},
            world());
        return overtakings;
    };
    EXPECT_EQ(count("none"), 0U);
    EXPECT_GT(count("penalty"), 50U);
}

class PausingThrottle : public ::testing::TestWithParam<const char*> {};

TEST_P(PausingThrottle, UndoesLessThanNoneAndCostsNothingWithoutRollbacks) {
    EXPECT_LT(4 * throttled(relay(), GetParam()).eventsRolledBack, 3 * throttled(relay(), "none").eventsRolledBack);
    Ticks lead = 0;
    throttled(strangers([&](Ticks own, Ticks other) { lead = std::max(lead, own - std::min(own, other)); }),
              GetParam());
    EXPECT_GT(lead, 2500U);
}

INSTANTIATE_TEST_SUITE_P(Throttles, PausingThrottle,
                         ::testing::Values("penalty", "blocking", "channel", "forecast", "elastic"));

// A throttle by itself, on a clock that the test turns.
class Bench final : public Clock {
public:
    explicit Bench(const std::string& name) : policies_({.throttle = name}) { throttle().start({.clock = this}); }

    Throttle& throttle() { return *policies_.throttle; }
    [[nodiscard]] double now() const override { return time; }
    void wakeAt(double at) override { alarm_ = at; }

    void arrive(std::uint32_t sender, Ticks due) { throttle().arrived(0, {.dueTick = due, .sender = LpId{sender}}); }

    // Runs a step of load 100 as soon as it may, and returns how long that was.
    double waitFor(Ticks tick) {
        const double start = time;
        while (!throttle().mayRun({{tick, 0}, 0}, {})) time = std::max(alarm_, std::nextafter(time, 1e300));
        throttle().ran({{tick, 0}, 0}, 100, {});
        return time - start;
    }

    void runAndUndo(int steps, double undone) {
        for (int step = 0; step < steps; ++step) {
            waitFor(10);
            throttle().undone({}, 1, undone);
        }
    }

    double time = 0;

private:
    Policies policies_;
    double alarm_ = 0;
};

TEST(Blocking, PausesAlikeAtAnyLeadAndStopsOnceNothingIsUndone) {
    Bench bench("blocking");
    bench.runAndUndo(320, 300);
    const double pause = bench.waitFor(10);
    EXPECT_GT(pause, 50);
    EXPECT_NEAR(bench.waitFor(1000), pause, 1e-6);
    bench.runAndUndo(4000, 0);
    EXPECT_EQ(bench.waitFor(10), 0);
}

TEST(Elastic, PausesInProportionToTheLead) {
    Bench bench("elastic");
    bench.runAndUndo(640, 300);
    const double pause = bench.waitFor(10);
    EXPECT_NEAR(pause, 300, 160);
    EXPECT_NEAR(bench.waitFor(70), 7 * pause, 1e-6);
}

TEST(Cost, PausesForTheMinimumOfItsExpectation) {
    const auto pause = [](Ticks past, double undone) {
        Bench bench("cost");
        for (Ticks due = 10; due <= 100; due += 10, bench.time += 50) bench.arrive(1, due);
        bench.throttle().undone({}, 1, undone);
        return bench.waitFor(100 + past);
    };
    EXPECT_NEAR(pause(10, 500), 50 * std::log((1 - std::exp(-1)) * 1000 / 50), 1e-6);
    EXPECT_EQ(pause(10, 20), 0);
    EXPECT_EQ(pause(0, 500), 0);
}

TEST(Channel, WaitsOnlyForAChannelThatTendsToBeLate) {
    const auto pause = [](bool late, Ticks step) {
        Bench bench("channel");
        for (Ticks due = 10; due <= 100; due += 10) {
            bench.throttle().mayRun({{late ? due + 5 : due - 5, 0}, 0}, {});
            bench.time += 50;
            bench.arrive(1, due);
            bench.arrive(2, 1000 * due);
        }
        return bench.waitFor(step);
    };
    EXPECT_EQ(pause(true, 115), 100);
    EXPECT_EQ(pause(true, 105), 0);
    EXPECT_EQ(pause(false, 115), 0);
}

TEST(Forecast, BlocksByChanceAndMoreOftenPastTheForecast) {
    Bench bench("forecast");
    for (Ticks due = 1000; due <= 20'000; due += 1000) bench.arrive(1, due + due / 1000 % 2 * 100);
    const auto shareBlocked = [&](Ticks step) {
        int blocked = 0;
        for (int draw = 0; draw < 1000; ++draw) blocked += bench.waitFor(step) > 0 ? 1 : 0;
        return blocked / 1000.0;
    };
    EXPECT_LT(shareBlocked(20'300), 0.05);
    EXPECT_NEAR(shareBlocked(21'000), 0.45, 0.1);
    EXPECT_NEAR(shareBlocked(22'000), 0.9, 0.05);
}

TEST(Throttles, RefuseBadArguments) {
    for (const char* throttle : {"bounded", "bounded:0", "breathing:0", "resync:0", "resync:-1ms", "resync:1h",
                                 "resync:inf", "memory:", "memory:lots", "buckets:3"})
        EXPECT_THROW(Policies({.throttle = throttle}), OptionError) << throttle;
}

} // namespace
} // namespace vsim::kernel::test
