#include "tools/vsim/placement/automatic.h"

#include "partition/quality.h"
#include "vhdl-rt/design/connectivity.h"

#include <algorithm>
#include <cmath>

namespace vsim::cli {
namespace {

// Times are in the unit of a profiled graph's weights, about 2.5 ns. Each constant was measured on the ISCAS circuits.
constexpr double timeOfStep = 24;
constexpr double historyOfStep = 16;
constexpr double timeOfMessage = 50;
constexpr double timeOfPosting = 6;
// Parts that exchange their registers' values meet once in a cycle, and wait for the one that had the most to do.
constexpr double timeOfMeeting = 500;
constexpr double unevenCycles = 1.25;
// Parts that exchange the values of logic in both directions undo much of their work.
constexpr double rolledBack = 1.7;

constexpr double planningPerElement = 450;
constexpr double planningAtLeast = 6'000'000;
// A design is profiled if the run is long enough for a plan at this much work for each element and vector, or has so
// many vectors that a profile takes but a few hundredths of it.
constexpr double presumedActivity = 4;
constexpr double rowsThatHideProfile = 1500;
// No more than this share of a run is staked on a plan that may come to nothing, as that of a large design seldom does.
constexpr double smallStake = 0.07;
constexpr double largeStake = 0.25;
constexpr double largeDesign = 50'000;
// The estimate is less sure for a small design, whose steps are so short that the machine's noise counts.
constexpr double leastSmallSpeedup = 1.45;
constexpr double leastLargeSpeedup = 1.3;
constexpr double leastWorkOfPartInVector = 2000;

struct Plan {
    partition::Partition partition;
    double speedup = 0;
};

double speedupOf(Planner& planner, const partition::Quality& quality, std::uint32_t parts) {
    const rt::Profile* const profile = planner.profile();
    const auto steps = static_cast<double>(profile ? profile->steps : 0);
    const auto rows = static_cast<double>(profile ? profile->rows : 0);
    const double stepping = steps * timeOfStep;
    const double ports = planner.portWork();

    double parallel =
        std::max(quality.heaviest, ports) + steps * historyOfStep + quality.traffic * timeOfPosting / parts;
    parallel += std::min(steps, quality.logicTraffic) * timeOfMessage;
    if (quality.backwardTraffic != 0) {
        // A later stage cannot stay behind one that waits for it, and so rolls back, but less than both would.
        const auto busySteps = [&](double traffic) { return std::min(1.0, traffic / std::max(steps, 1.0)); };
        const double undoing = std::max(busySteps(quality.backwardLogicTraffic), busySteps(quality.logicTraffic) / 5);
        parallel = parallel * std::lerp(unevenCycles, rolledBack, undoing) + rows * timeOfMeeting;
    }
    return (quality.total + stepping + ports) / std::max(parallel + stepping + ports / parts, 1.0);
}

// The methods are tried from the most promising, until one leaves little to gain.
Plan bestPlan(Planner& planner, const partition::Request& request) {
    const std::uint32_t parts = request.parts;
    constexpr double tolerableExcess = 1.12;
    Plan best;
    bool isGood = false;
    for (const std::string_view name : {"replicate", "stages", "metis-profile"}) {
        partition::Partition partition = planner.split(*partition::findMethod(name), request);
        const partition::Quality quality = partition::measure(planner.graph(true), partition);
        const double speedup = speedupOf(planner, quality, parts);
        if (speedup >= best.speedup) best = {std::move(partition), speedup};
        const bool isBalanced = quality.heaviest * parts <= tolerableExcess * quality.total;
        isGood = isGood || (isBalanced && quality.backwardLogicTraffic == 0);
        // Stages may do without the meetings that registers need.
        if (isGood && (name != "replicate" || quality.backwardTraffic == 0)) break;
    }
    return best;
}

partition::Partition onePart(const Planner& planner) {
    return {1, std::vector<std::uint32_t>(rt::elementCount(planner.design()))};
}

} // namespace

partition::Partition bestPartition(Planner& planner, const partition::Request& request) {
    return request.parts == 1 ? onePart(planner) : bestPlan(planner, request).partition;
}

partition::Partition partitionThatPays(Planner& planner, std::uint32_t processors,
                                       std::optional<kernel::Ticks> stopTime) {
    constexpr double fewestElements = 1000;
    const double elements = rt::elementCount(planner.design());
    if (processors == 1 || elements < fewestElements) return onePart(planner);

    const double leastRun =
        (planningAtLeast + planningPerElement * elements) / (elements < largeDesign ? smallStake : largeStake);
    const double leastRows = std::min(leastRun / (presumedActivity * elements), rowsThatHideProfile);
    const double rows = planner.rowCount(stopTime);
    const rt::Profile* const profile = rows >= leastRows ? planner.profile() : nullptr;
    if (profile == nullptr || profile->rows == 0) return onePart(planner);

    const double workOfVector =
        partition::measure(planner.graph(true), onePart(planner)).total / static_cast<double>(profile->rows);
    const auto parts = static_cast<std::uint32_t>(std::min<double>(processors, workOfVector / leastWorkOfPartInVector));
    if (parts < 2 || workOfVector * rows < leastRun) return onePart(planner);
    Plan plan = bestPlan(planner, {parts});
    const double leastSpeedup = elements < largeDesign ? leastSmallSpeedup : leastLargeSpeedup;
    return plan.speedup >= leastSpeedup ? std::move(plan.partition) : onePart(planner);
}

} // namespace vsim::cli
