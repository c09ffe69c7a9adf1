// Workers that talk at a beat learn to wait for each other, and a wrong forecast changes no result.
#include "tests/kernel/harness.h"

#include <gtest/gtest.h>

namespace vsim::kernel::test {
namespace {

// Two LPs that step at every tick, take turns at being the slower, and write to each other at the ticks of `talks`.
Script pair(bool (*talks)(Ticks)) {
    Script script(2, [=](const Script::Turn& turn) -> Step {
        if (talks(turn.now.tick)) turn.context.send(LpId{1 - turn.lp}, turn.now.after(1), {});
        if (!turn.messages.empty()) turn.context.record(turn.lp, {});
        return {.wake = turn.now.after(1), .events = 1, .work = (turn.now.tick / 10 + turn.lp) % 2 == 0 ? 200U : 100U};
    });
    script.clocked = true;
    return script;
}

Counts countsOf(bool (*talks)(Ticks), const std::string& throttle) {
    Script sequential = pair(talks);
    run(sequential, {.stopTime = 2000}, world());
    Script parallel = pair(talks);
    const Counts counts = run(parallel, {.machine = 2, .throttle = throttle, .stopTime = 2000}, world()).total;
    EXPECT_EQ(parallel.committed, sequential.committed);
    return counts;
}

TEST(Forecasts, ABeatIsAwaitedUnlessTheThrottleSaysOtherwise) {
    const auto everyTenth = [](Ticks tick) { return tick % 10 == 0; };
    EXPECT_LT(countsOf(everyTenth, "adaptive").rollbacks, 12U);
    const Counts unchecked = countsOf(everyTenth, "none");
    EXPECT_GT(unchecked.rollbacks, 100U);
    EXPECT_EQ(unchecked.forecasts, 0U);
}

TEST(Forecasts, ABeatSurvivesASilentTurn) {
    EXPECT_LT(countsOf([](Ticks tick) { return tick % 10 == 0 && tick % 70 != 60; }, "adaptive").rollbacks, 12U);
}

TEST(Forecasts, EndWhenTheBeatDoes) {
    const Counts counts = countsOf([](Ticks tick) { return tick % 10 == 0 && tick < 200; }, "adaptive");
    EXPECT_GT(counts.forecasts, 20U);
    EXPECT_LT(counts.forecasts, 50U);
}

TEST(Forecasts, AreNotMadeOfMessagesAtEveryStep) {
    EXPECT_EQ(countsOf([](Ticks /*tick*/) { return true; }, "adaptive").forecasts, 0U);
}

TEST(Forecasts, ALaterStageStaysBehindTheOneThatFeedsIt) {
    const auto rollbacks = [](bool clocked) {
        Script script(2, [](const Script::Turn& turn) -> Step {
            if (turn.lp == 0) turn.context.send(LpId{1}, turn.now.after(1), {});
            return {.wake = turn.now.after(1), .events = 1, .work = turn.lp == 0 ? 200U : 50U};
        });
        script.clocked = clocked;
        return run(script, {.machine = 2, .stopTime = 2000}, world()).total.rollbacks;
    };
    EXPECT_GT(rollbacks(false), 1000U);
    EXPECT_LT(rollbacks(true), 100U);
}

TEST(Forecasts, AMessageOffTheBeatStillArrives) {
    EXPECT_GT(countsOf([](Ticks tick) { return tick % 10 == 0 || tick % 330 == 5; }, "adaptive").forecasts, 100U);
}

} // namespace
} // namespace vsim::kernel::test
