// The adaptive window, on made-up runs whose speed is a known function of its width.
#include "kernel/throttles/window_search.h"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

namespace vsim::kernel::test {
namespace {

struct Response {
    double rate;
    double efficiency;
    double lead;
};

using Terrain = std::function<Response(const WindowSearch::Width&)>;

// Too narrow a window starves the workers, and too wide a one makes them thrash.
Terrain hillAt(double best) {
    return [best](const WindowSearch::Width& width) {
        const double lead = std::min(static_cast<double>(width.ticks), 1000 * best);
        const double efficiency = std::min(best / lead, 1.0);
        return Response{std::min(lead / best, 1.0) * std::sqrt(efficiency), efficiency, lead};
    };
}

class WindowSearchTest : public ::testing::Test {
protected:
    // Returns the mean rate.
    double walk(const Terrain& terrain, int rounds) {
        constexpr double roundTime = 1000;
        double sum = 0;
        for (int round = 0; round < rounds; ++round) {
            const WindowSearch::Width before = search.width();
            const Response response = terrain(before);
            const double committed = std::max(response.rate * roundTime, 1.0); // the step at GVT
            pulse.committed += static_cast<std::uint32_t>(committed);
            pulse.undone += static_cast<std::uint32_t>(committed / response.efficiency - committed);
            pulse.lead = static_cast<float>(response.lead);
            pulse.time += roundTime;
            search.observe(pulse);
            changes += search.width() != before ? 1 : 0;
            sum += response.rate;
        }
        return sum / rounds;
    }

    WindowSearch search;
    Pulse pulse;
    int changes = 0;
};

TEST_F(WindowSearchTest, FindsTheBestWidthAtAnyScaleOfTime) {
    for (const double best : {20.0, 1e6, 1e15}) {
        search = {};
        pulse = {};
        walk(hillAt(best), 2000);
        EXPECT_GT(walk(hillAt(best), 2000), 0.7) << best;
    }
}

TEST_F(WindowSearchTest, FollowsAChangeOfBehaviourBothWaysAndThenRests) {
    for (const double best : {1e6, 1e4, 1e7}) {
        walk(hillAt(best), 5000);
        changes = 0;
        EXPECT_GT(walk(hillAt(best), 4000), 0.7) << best;
        EXPECT_LE(changes, 10) << best;
    }
}

TEST_F(WindowSearchTest, StaysOpenWhereWasteDoesNoHarm) {
    const double rate = walk(
        [](const WindowSearch::Width& width) {
            const double lead = std::min(static_cast<double>(width.ticks), 1e6);
            return Response{lead / 1e6, 1 - lead / 2e6, lead};
        },
        5000);
    EXPECT_GT(rate, 0.98);
    EXPECT_TRUE(search.width().isOpen());
}

TEST_F(WindowSearchTest, ClimbsOnWhereEvenALittleWasteIsDear) {
    const Terrain dear = [](const WindowSearch::Width& width) {
        const double lead = std::min(static_cast<double>(width.ticks), 1e6);
        const double waste = lead / 2e6;
        return Response{1 / (1 + 40 * waste), 1 - waste, lead};
    };
    walk(dear, 5000);
    EXPECT_GT(walk(dear, 2000), 0.4);
}

TEST_F(WindowSearchTest, NeverTriesWhereNearlyAllCommits) {
    walk([](const WindowSearch::Width& /*width*/) { return Response{1, 0.95, 1e6}; }, 2000);
    EXPECT_EQ(changes, 0);
}

TEST_F(WindowSearchTest, NarrowsByStepsAmongTheDeltasOfOneTime) {
    const Terrain deltas = [](const WindowSearch::Width& width) {
        Response response = hillAt(32)({.ticks = width.steps});
        response.lead = 0;
        return response;
    };
    walk(deltas, 2000);
    EXPECT_GT(walk(deltas, 2000), 0.7);
}

} // namespace
} // namespace vsim::kernel::test
