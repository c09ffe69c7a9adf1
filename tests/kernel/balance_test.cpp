// What each balancer moves, and when it leaves a run alone.
#include "kernel/policies/policies.h"
#include "tests/kernel/harness.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace vsim::kernel::test {
namespace {

constexpr std::uint32_t toilers = 16;

// LPs that wake at every tick, and work as much as `work` says. LP n starts on worker n modulo their number.
Script toil(std::uint32_t (*work)(std::uint32_t lp, Ticks tick)) {
    return {toilers, [work](const Script::Turn& turn) -> Step {
                const std::uint32_t events = work(turn.lp, turn.now.tick);
                return {.wake = turn.now.after(1), .events = events, .work = events};
            }};
}

Statistics balanced(Script script, const std::string& balance, Options options = {}) {
    options.machine = options.machine.value_or(2);
    options.balance = balance;
    options.stopTime = 8000;
    return run(script, options, world());
}

std::uint32_t evenWork(std::uint32_t /*lp*/, Ticks /*tick*/) {
    return 50;
}

// First two of worker 0's LPs are busy, then two of worker 1's, and so on.
std::uint32_t wanderingWork(std::uint32_t lp, Ticks tick) {
    const Ticks phase = tick / 2000;
    return lp % 2 == phase % 2 && lp / 4 == phase % 4 ? 400 : 1;
}

class Balancers : public ::testing::TestWithParam<const char*> {};

TEST_P(Balancers, FollowActivityThatMoves) {
    const Statistics off = balanced(toil(wanderingWork), "off");
    const Statistics on = balanced(toil(wanderingWork), GetParam());
    EXPECT_EQ(off.total.migrations, 0U);
    EXPECT_GT(on.machine->speedup, 1.5 * off.machine->speedup);
    EXPECT_LT(on.total.migrations, 60U);
    EXPECT_EQ(on.total.eventsCommitted, off.total.eventsCommitted);
}

TEST_P(Balancers, LeaveAnEvenRunAlone) {
    EXPECT_EQ(balanced(toil(evenWork), GetParam()).total.migrations, 0U);
}

INSTANTIATE_TEST_SUITE_P(Balance, Balancers, ::testing::Values("auto", "cluster", "utilization"));

TEST(Balance, ASlowProcessorIsRelievedByThoseThatMeasureTime) {
    const Options slow{.slowProcessors = {{1, 3}}};
    EXPECT_NEAR(balanced(toil(evenWork), "off", slow).machine->speedup, 2.0 / 3, 0.02);
    EXPECT_GT(balanced(toil(evenWork), "auto", slow).machine->speedup, 1.15);
    EXPECT_GT(balanced(toil(evenWork), "utilization", slow).machine->speedup, 1.0);
}

TEST(Balance, AutoPaysForADearMoveOnceAnImbalanceHasLasted) {
    const Options options{.costs = {.migrate = 1e5}, .slowProcessors = {{1, 2}}};
    EXPECT_GT(balanced(toil(evenWork), "auto", options).total.migrations, 0U);
}

TEST(Balance, AutoDoesNotPayMoreThanAMoveGains) {
    EXPECT_EQ(balanced(toil(wanderingWork), "auto", {.costs = {.migrate = 1e6}}).total.migrations, 0U);
}

TEST(Balance, TheSenderPaysForEachMigration) {
    const auto randomly = [](double cost) {
        return balanced(toil(evenWork), "random:200", {.costs = {.migrate = cost}});
    };
    const Statistics dear = randomly(1e6);
    EXPECT_GT(dear.machine->makespan, 1e6 * static_cast<double>(dear.total.migrations) / 2);
    EXPECT_LT(randomly(0).machine->makespan, dear.machine->makespan / 2);
}

TEST(Balance, AnLpThatMayNotMigrateIsMadeOnce) {
    struct Rooted final : Script {
        explicit Rooted(Script script) : Script(std::move(script)) {}
        [[nodiscard]] bool mayMigrate(LpId lp) const override { return lp != LpId{0}; }
    };
    for (const char* balance : {"auto", "cluster", "slowest:10", "random:1"}) {
        Rooted script(toil(wanderingWork));
        std::multiset<std::uint32_t> made;
        script.onMake = [&](std::uint32_t lp) { made.insert(lp); };
        const Statistics statistics = run(script, {.machine = 2, .balance = balance, .stopTime = 1500}, world());
        EXPECT_EQ(made.count(0), 1U) << balance;
        EXPECT_EQ(made.size(), toilers + statistics.total.migrations) << balance;
        EXPECT_GT(statistics.total.migrations, 0U) << balance;
    }
}

TEST(Balance, SlowestPutsTheSlowestApartAndKeepsTheCounts) {
    Census census{.workers = std::vector<WorkerLoad>(4)};
    for (std::uint32_t lp = 0; lp < 12; ++lp) census.lps.push_back({.worker = lp / 3, .next = {lp, 0}});
    const std::vector<Move> moves = Policies({.balance = "slowest:1"}).balancer->plan(census);
    EXPECT_EQ(moves.size(), 4U);
    for (const Move& move : moves) census.lps[static_cast<std::uint32_t>(move.lp)].worker = move.to;
    for (std::uint32_t worker = 0; worker < 4; ++worker) {
        EXPECT_EQ(std::ranges::count(census.lps, worker, &LpLoad::worker), 3);
        EXPECT_EQ(std::ranges::count(std::span(census.lps).first(4), worker, &LpLoad::worker), 1);
    }
}

TEST(Balance, ClusterMovesWhatAddsTheFewestMessages) {
    Census census{.moment = {.time = 1000},
                  .workers = {{1000, 900, 900, 900}, {1000, 300, 300, 300}},
                  .traffic = {{LpId{0}, LpId{2}, 10}, {LpId{1}, LpId{3}, 10}},
                  .steps = 1000};
    for (const std::uint32_t worker : {0, 0, 0, 1}) census.lps.push_back({.worker = worker, .executed = 300});
    const std::vector<Move> moves = Policies({.balance = "cluster"}).balancer->plan(census);
    ASSERT_EQ(moves.size(), 1U);
    EXPECT_EQ(moves[0].lp, LpId{1});
    EXPECT_EQ(moves[0].to, 1U);
}

TEST(Series, AddsUpToTheTotalsAndShowsWhoIsBusy) {
    const Statistics run = balanced(toil(wanderingWork), "slowest:4000", {.throttle = "window:7"});
    ASSERT_GE(run.series.size(), 64U);
    EXPECT_LE(run.series.size(), 128U);
    EXPECT_TRUE(std::ranges::is_sorted(run.series, {}, &Stretch::time));
    EXPECT_TRUE(std::ranges::is_sorted(run.series, {}, &Stretch::gvt));
    std::uint64_t events = 0;
    std::uint64_t migrations = 0;
    for (const Stretch& stretch : run.series) {
        events += stretch.events[0] + stretch.events[1];
        migrations += stretch.migrations;
        EXPECT_EQ(stretch.window, 7U);
        if (stretch.gvt > 1900) continue;
        EXPECT_GT(stretch.load[0], 0.9);
        EXPECT_LT(stretch.load[1], 0.1);
    }
    EXPECT_EQ(events, run.total.eventsCommitted);
    EXPECT_EQ(migrations, run.total.migrations);
}

} // namespace
} // namespace vsim::kernel::test
