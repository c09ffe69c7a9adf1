// A worker on a link whose behaviour the test decides.
#include "kernel/timewarp/worker.h"
#include "tests/kernel/harness.h"

#include <gtest/gtest.h>

#include <utility>

namespace vsim::kernel::test {
namespace {

struct LoneLink final : Link {
    [[nodiscard]] Pace pace() const override { return {.perPoll = 100, .perRound = 1000}; }
    [[nodiscard]] double now() const override { return 0; }
    void send(const PacketHeader& /*header*/, Bytes /*head*/, Bytes /*tail*/) override {}
    void flush() override {}
    [[nodiscard]] std::size_t unfinishedSends() const override { return unfinished; }
    std::optional<Packet> receive() override { return std::nullopt; }
    void contribute(const Report& report) override { last = report; }
    std::optional<Report> reduced() override { return std::exchange(last, std::nullopt); }

    std::size_t unfinished = 0;
    std::optional<Report> last;
};

// Else the receiver would take its step at that time for certain, and run it without the message.
TEST(Gvt, StopsShortOfAMessageInTransit) {
    for (const Timestamp due : {Timestamp{5, 0}, Timestamp{5, 3}}) {
        LoneLink link;
        Gvt gvt(link);
        gvt.join({});
        gvt.send(1, PacketKind::Message, {}, {}, due);
        gvt.report({.next = due});
        EXPECT_EQ(gvt.outcome().value_or(Report{}).gvt().after(0), due);
    }
}

TEST(Worker, RunsOnlyStepsAtGvtWhileItsLinkIsCongested) {
    for (const bool congested : {false, true}) {
        bool ranAhead = false;
        Script script(1, [&](const Script::Turn& turn) -> Step {
            ranAhead = ranAhead || turn.context.budget();
            return {.wake = turn.now.after(1), .events = 1};
        });
        LoneLink link;
        link.unfinished = congested ? 3 : 2;
        Atlas atlas(script, 1, false);
        Worker worker(0, script, {.throttle = "none", .flow = "bounded:3", .stopTime = 49}, atlas, link);
        worker.load();
        while (!worker.done()) worker.poll();
        EXPECT_EQ(worker.shop().counts.eventsCommitted, 50U);
        EXPECT_EQ(ranAhead, !congested);
    }
}

} // namespace
} // namespace vsim::kernel::test
