// The warp-token protocol: who may send, how messages are cancelled, and where GVT comes from.
#include "kernel/timewarp/worker.h"
#include "tests/kernel/harness.h"

#include <gtest/gtest.h>

#include <deque>
#include <random>

namespace vsim::kernel::test {
namespace {

Options drawTokenOptions(std::uint64_t seed) {
    Options options = drawOptions(seed);
    options.flow = "token";
    return options;
}

TEST(Token, CommitsWhatTheSequentialKernelDoesWithoutAntiMessages) {
    std::uint64_t rollbacks = 0;
    std::uint64_t takenBack = 0;
    for (std::uint64_t seed = 0; seed < draws(60) && !HasFailure(); ++seed) {
        Options options = drawTokenOptions(seed);
        options.machine = 2 + seed % 7;
        options.machineSeed = seed;
        options.costs.latency = static_cast<double>(seed % 3 * 100 + seed % 2 * 25);
        options.costs.gvt = static_cast<double>(seed % 5 * 100);
        const Counts total = expectSameAsSequential(seed, options).total;
        EXPECT_EQ(total.antiMessagesSent, 0U);
        rollbacks += total.rollbacks;
        takenBack += total.stepsTakenBack;
    }
    EXPECT_GT(rollbacks, 1000U);
    EXPECT_GT(takenBack, 0U);
}

TEST(Token, ServesWorkersWithThousandsOfLps) {
    for (std::uint64_t seed = 0; seed < draws(60) / 30 && !HasFailure(); ++seed) {
        Options options = drawTokenOptions(seed);
        options.machine = 2 + seed % 2;
        options.machineSeed = seed;
        expectSameAsSequential(seed, options, Crowd::Thousands);
    }
}

// Also run under mpirun.
TEST(TokenOnTheRealMachine, CommitsWhatTheSequentialKernelDoesWithoutAntiMessages) {
    for (std::uint64_t seed = 0; seed < draws(12); ++seed) {
        Options options = drawTokenOptions(seed);
        options.threads = world().ranks() > 1 ? 1 + seed % 2 : 2 + seed % 3;
        EXPECT_EQ(expectSameAsSequential(seed, options).total.antiMessagesSent, 0U);
    }
}

// Workers that the test polls, on links that deliver at once and note all that they carry.
class TappedRing {
public:
    struct Copy {
        std::uint32_t sender;
        PacketHeader header;
        Buffer body;
    };

    TappedRing(Script& script, std::uint32_t workers, const Options& options) : atlas_(script, workers, false) {
        for (std::uint32_t index = 0; index < workers; ++index)
            seats_.emplace_back(*this, index, script, options).worker.load();
    }

    Worker& worker(std::uint32_t index) { return seats_[index].worker; }

    void poll(std::uint32_t index, int times = 1) {
        for (; times > 0 && !worker(index).done(); --times) worker(index).poll();
    }

    // In a random order, until `enough()`.
    void pollUntil(const auto& enough) {
        while (!enough()) poll(random_() % seats_.size());
    }

    [[nodiscard]] bool done() const {
        return std::ranges::all_of(seats_, [](const Seat& seat) { return seat.worker.done(); });
    }

    std::vector<Copy> carried;
    std::size_t contributions = 0;

private:
    struct Seat final : Link {
        Seat(TappedRing& ring, std::uint32_t index, Script& script, const Options& options)
            : ring(ring), index(index), worker(index, script, options, ring.atlas_, *this) {}

        [[nodiscard]] Pace pace() const override { return {.perPoll = 1, .perRound = 0}; }
        [[nodiscard]] double now() const override { return 100.0 * static_cast<double>(read); }
        void flush() override {}
        [[nodiscard]] std::size_t unfinishedSends() const override { return 0; }
        void contribute(const Report& /*report*/) override { ++ring.contributions; }

        void send(const PacketHeader& header, Bytes head, Bytes tail) override {
            Buffer body(head.size() + tail.size());
            std::ranges::copy(tail, std::ranges::copy(head, body.begin()).out);
            ring.carried.push_back({index, header, std::move(body)});
        }

        std::optional<Packet> receive() override {
            while (read < ring.carried.size())
                if (const Copy& copy = ring.carried[read++]; copy.header.worker == index)
                    return Packet{copy.header, copy.body};
            return std::nullopt;
        }

        std::optional<Report> reduced() override {
            return ring.contributions == ring.seats_.size() ? std::optional(Report{}) : std::nullopt;
        }

        TappedRing& ring;
        std::uint32_t index;
        std::size_t read = 0;
        Worker worker;
    };

    Atlas atlas_;
    std::deque<Seat> seats_;
    std::mt19937_64 random_;
};

// Each LP writes to the next at every tick, and records it.
Script makeRelay(std::uint32_t lps, Ticks delay = 1) {
    return {lps, [lps, delay](const Script::Turn& turn) -> Step {
                turn.context.send(LpId{(turn.lp + 1) % lps}, turn.now.after(delay), {});
                turn.context.record(turn.lp, {});
                return {.wake = turn.now.after(1), .events = 1};
            }};
}

TEST(Token, OnlyTheHolderSendsAndOnlyOneBroadcastInATurn) {
    constexpr std::uint32_t workers = 3;
    Script script = makeRelay(6);
    TappedRing ring(script, workers, {.flow = "token", .stopTime = 49});
    ring.pollUntil([&] { return ring.done(); });
    EXPECT_EQ(script.committed.size(), 300U);

    ASSERT_EQ(ring.carried.size(), ring.worker(0).gvtRounds() * workers * (workers - 1));
    for (std::size_t index = 0; index < ring.carried.size(); ++index) {
        const TappedRing::Copy& copy = ring.carried[index];
        const std::size_t turn = index / (workers - 1);
        const std::size_t place = index % (workers - 1);
        ASSERT_EQ(copy.header.kind, PacketKind::Token);
        ASSERT_EQ(copy.sender, turn % workers);
        ASSERT_EQ(copy.header.worker, (copy.sender + 1 + place) % workers);
        ASSERT_EQ(copy.body, ring.carried[index - place].body);
    }
}

TEST(Token, GvtComesFromTheTokenAndStandsStillWithIt) {
    Script script = makeRelay(3);
    TappedRing ring(script, 3, {.throttle = "none", .flow = "token"});
    const auto gvt = [&] { return ring.worker(0).shop().progress.gvt; };
    ring.pollUntil([&] { return gvt().tick >= 20 || ring.contributions != 0; });
    EXPECT_EQ(ring.contributions, 0U);

    const auto pollAllButTheLast = [&] {
        for (std::uint32_t polls = 0; polls < 20; ++polls) ring.poll(polls % 2);
        return std::tuple(gvt(), ring.carried.size());
    };
    const auto stalled = pollAllButTheLast();
    const std::uint64_t steps = ring.worker(0).shop().progress.stepsExecuted();
    EXPECT_EQ(pollAllButTheLast(), stalled);
    EXPECT_GT(ring.worker(0).shop().progress.stepsExecuted(), steps);
}

// LP 1 writes to LP 2 at tick 10, and that passes it on to LP 3, unless LP 0 has written to LP 1 before.
TEST(Token, AStragglerCancelsAllThatDependsOnItsReceiverBeforeThatHasSeenIt) {
    Script script(4, [](const Script::Turn& turn) -> Step {
        const Ticks now = turn.now.tick;
        if (now == 0) return {.wake = turn.lp < 2 ? Timestamp{turn.lp == 0 ? 1U : 10U, 0} : Timestamp::never()};
        if (turn.lp == 0 && turn.context.budget()) return {.abandoned = true}; // which makes its message late
        if (turn.lp == 0 && now < 4) return {.wake = turn.now.after(1)};
        if (turn.lp == 1 && now < 10) return {.wake = Timestamp::never()};
        if (turn.lp < 3) turn.context.send(LpId{turn.lp + 1}, turn.now.after(1), {});
        if (turn.lp == 3) turn.context.record(3, {});
        return {.wake = Timestamp::never(), .events = 1};
    });
    TappedRing ring(script, 4, {.throttle = "none", .flow = "token"});
    const auto counts = [&](std::uint32_t worker) { return ring.worker(worker).shop().counts; };
    for (int rotation = 0; rotation < 20 && counts(0).messagesSent == 0; ++rotation) {
        for (const std::uint32_t worker : {1, 2, 3}) ring.poll(worker, 5);
        ring.poll(0);
    }
    ASSERT_EQ(counts(0).messagesSent, 1U);
    ASSERT_EQ(counts(3).eventsExecuted, 1U);
    ASSERT_EQ(counts(3).rollbacks, 0U);

    ring.poll(3, 2);
    EXPECT_EQ(counts(3).eventsRolledBack, 1U);
    EXPECT_EQ(counts(1).rollbacks + counts(2).rollbacks, 0U);
    ring.pollUntil([&] { return ring.done(); });
    EXPECT_TRUE(script.committed.empty());
}

TEST(Token, ARetreatAfterEveryRotationStillLetsGvtAdvance) {
    Script script = makeRelay(3, 5);
    TappedRing ring(script, 3, {.throttle = "resync:1", .flow = "token", .stopTime = 49});
    ring.pollUntil([&] { return ring.done() || ring.worker(0).gvtRounds() > 1000; });
    EXPECT_EQ(script.committed.size(), 150U);
    EXPECT_GT(ring.worker(1).shop().counts.stepsTakenBack, 0U);
}

} // namespace
} // namespace vsim::kernel::test
