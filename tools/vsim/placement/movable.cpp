#include "tools/vsim/placement/movable.h"

#include "tools/vsim/placement/clusters.h"

#include <algorithm>
#include <numeric>

namespace vsim::cli {
namespace {

// A block is dormant if its gates change this much less often than those of the whole design.
constexpr double dormantActivity = 0.02;
constexpr double leastDormantShare = 0.4;
// Of a worker's fair share of the work.
constexpr double overload = 1.3;
// In the profile's unit, so 5 µs. With less to share out in a vector, more clusters cost more than they can gain.
constexpr double leastWorkToMove = 2000;

// By part: the sum over the elements that it runs.
std::vector<double> sumsOver(const partition::Partition& partition, auto amountOf) {
    std::vector<std::uint64_t> sums(partition.parts);
    for (rt::Element element = 0; element < partition.partOf.size(); ++element)
        sums[partition.partOf[element]] += amountOf(element);
    for (const auto& [element, part] : partition.copies) sums[part] += amountOf(element);
    return {sums.begin(), sums.end()};
}

std::vector<double> sizesOf(const partition::Partition& partition) {
    return sumsOver(partition, [](rt::Element) { return 1U; });
}

std::vector<double> workIn(const partition::Partition& partition, Planner& planner) {
    return sumsOver(partition, [weights = planner.graph(true).weights()](rt::Element each) { return weights[each]; });
}

double sumOf(const std::vector<double>& amounts) {
    return std::reduce(amounts.begin(), amounts.end());
}

partition::BlockRule ruleFor(const rt::Profile* profile) {
    constexpr std::uint64_t rowsPerQuietChange = 8;
    // A net weighs one more than its changes. Without a profile, any broad net passes for a control.
    return {.quietWeight = 2 + (profile ? profile->rows / rowsPerQuietChange : 0)};
}

// Whether much of a design lies idle in the profile.
class Dormancy {
public:
    Dormancy(const rt::Design& design, const rt::Profile& profile) : changes_(rt::elementCount(design)) {
        rt::Element element = 0;
        for (const rt::Gate& gate : design.gates) changes_[element++] = profile.changes[indexOf(gate.output)];
        for (; element < changes_.size(); ++element)
            for (const rt::NetId net : rt::outputsOf(design, element))
                changes_[element] += profile.changes[indexOf(net)];
        limit_ = dormantActivity * std::reduce(changes_.begin(), changes_.end(), 0.0) / elements();
    }

    [[nodiscard]] bool holdsForGates() const {
        const auto dormant = std::ranges::count_if(changes_, [&](std::uint32_t changes) { return changes <= limit_; });
        return static_cast<double>(dormant) >= leastDormantShare * elements();
    }

    [[nodiscard]] bool holdsFor(const partition::Partition& blocks) const {
        const std::vector<double> sizes = sizesOf(blocks);
        const std::vector<double> changes = sumsOver(blocks, [&](rt::Element element) { return changes_[element]; });
        double dormant = 0;
        for (std::size_t block = 0; block < sizes.size(); ++block)
            if (changes[block] <= limit_ * sizes[block]) dormant += sizes[block];
        return dormant >= leastDormantShare * elements();
    }

private:
    [[nodiscard]] double elements() const { return static_cast<double>(changes_.size()); }

    // By element: of its outputs.
    std::vector<std::uint32_t> changes_;
    double limit_ = 0;
};

// It is no use to move a block that overloads any worker by itself, so then all blocks are made smaller than it.
partition::Blocks finerIfTooBusy(partition::Blocks blocks, Planner& planner, const partition::Partition& partition,
                                 double tooMuch) {
    constexpr double shrinkage = 0.6;
    const std::vector<double> work = workIn(blocks.partition, planner);
    const auto busiest = static_cast<std::size_t>(std::ranges::max_element(work) - work.begin());
    if (work[busiest] < tooMuch) return blocks;
    partition::BlockRule rule = ruleFor(planner.profile());
    const double share = sizesOf(blocks.partition)[busiest] / sizesOf(partition)[blocks.homeOf[busiest]];
    rule.largestShare = shrinkage * std::min(share, rule.largestShare);
    partition::Blocks finer = partition::naturalBlocks(planner.graph(true), partition, rule);
    return std::ranges::max(workIn(finer.partition, planner)) < tooMuch ? std::move(finer) : std::move(blocks);
}

// The tests come in the order of their cost, since most designs fail them.
std::optional<partition::Blocks> blocksIfLopsided(Planner& planner, const partition::Partition& partition,
                                                  std::uint32_t workers) {
    const rt::Profile* const profile = planner.briefProfile();
    if (profile == nullptr) return {};
    const std::vector<double> work = workIn(partition, planner);
    const double leastWork = leastWorkToMove * static_cast<double>(profile->rows);
    if (sumOf(work) < leastWork) return {};
    // The first part may be light on purpose, as its worker also reads and prints the vectors.
    const double tooMuch = std::max(overload * (sumOf(work) + planner.portWork()) / workers, leastWork);

    std::optional<Dormancy> dormancy;
    if (std::ranges::max(work) < tooMuch && !dormancy.emplace(planner.design(), *profile).holdsForGates()) return {};
    partition::Blocks blocks = partition::naturalBlocks(planner.graph(true), partition, ruleFor(profile));
    if (dormancy && !dormancy->holdsFor(blocks.partition)) return {};
    return finerIfTooBusy(std::move(blocks), planner, partition, tooMuch);
}

// Where most of the design lies in blocks that are nearly a whole part, it has no seams, and is cut regardless.
partition::Blocks blocksAtAnyRate(Planner& planner, partition::Partition partition) {
    constexpr double nearlyWhole = 0.75;
    constexpr std::uint32_t piecesInPart = 4;
    const partition::BlockRule rule = ruleFor(planner.briefProfile());
    partition::Blocks blocks = partition::naturalBlocks(planner.graph(true), partition, rule);
    const std::vector<double> partSizes = sizesOf(partition);
    const std::vector<double> sizes = sizesOf(blocks.partition);
    double immovable = 0;
    for (std::size_t block = 0; block < sizes.size(); ++block)
        if (sizes[block] > nearlyWhole * partSizes[blocks.homeOf[block]]) immovable += sizes[block];
    if (2 * immovable <= sumOf(sizes)) return blocks;
    const auto largest = static_cast<std::uint32_t>(std::ranges::max(partSizes));
    return piecesOfCones(planner.design(), std::move(partition), (largest + piecesInPart - 1) / piecesInPart);
}

} // namespace

partition::Blocks movableBlocks(Planner& planner, partition::Partition partition, const kernel::Options& options,
                                std::uint32_t workers) {
    const bool isOptimistic = options.sync == kernel::Sync::Auto || options.sync == kernel::Sync::Optimistic;
    if (workers > 1 && isOptimistic && options.balance != "off" && !partition.partOf.empty()) {
        if (!options.balance.empty() && options.balance != "auto")
            return blocksAtAnyRate(planner, std::move(partition));
        if (auto blocks = blocksIfLopsided(planner, partition, workers)) return std::move(*blocks);
    }
    return partition::wholeParts(std::move(partition));
}

} // namespace vsim::cli
