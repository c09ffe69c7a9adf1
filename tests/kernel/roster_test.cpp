#include "kernel/machines/roster.h"

#include <gtest/gtest.h>

#include <thread>

namespace vsim::kernel {
namespace {

TEST(Roster, CrowdingSendsThreadsOffDutyByTheShareLostButNeverTheLast) {
    Roster roster(8);
    roster.review(8, 0.1);
    EXPECT_EQ(roster.onDuty(), 8U);
    roster.review(8, 0.75);
    EXPECT_EQ(roster.onDuty(), 2U);
    roster.review(2, 0.99);
    roster.review(1, 0.99);
    EXPECT_EQ(roster.onDuty(), 1U);
}

TEST(Roster, AReviewFromBeforeAChangeDoesNotCountTwice) {
    Roster roster(4);
    roster.review(4, 0.5);
    roster.review(4, 0.5);
    EXPECT_EQ(roster.onDuty(), 2U);
}

TEST(Roster, AThreadComesBackOnceThereIsRoom) {
    Roster roster(2);
    roster.review(2, 0.5);
    std::jthread resting([&] { roster.rest(1); });
    for (int tries = 0; roster.onDuty() == 1 && tries < 1000; ++tries) {
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
        roster.review(1, 0);
    }
    EXPECT_EQ(roster.onDuty(), 2U);
    EXPECT_FALSE(roster.finishWorker());
    EXPECT_TRUE(roster.finishWorker());
    EXPECT_EQ(roster.onDuty(), 0U);
}

} // namespace
} // namespace vsim::kernel
