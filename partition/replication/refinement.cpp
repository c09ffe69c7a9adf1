#include "partition/replication/refinement.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace vsim::partition {
namespace {

// A move must lower the sum over the parts of exp(strictness * load / mean load). At first that is nearly the sum of
// the loads, so copies go; in the end it is nearly the highest load, so the cheapest moves restore the balance first.
constexpr std::array strictnesses{2.0, 4.0, 8.0, 16.0, 32.0, 64.0, 128.0, 256.0};
constexpr std::uint64_t effortPerEdge = 8;
constexpr std::uint64_t leastEffort = 100'000;
constexpr std::size_t largestFanoutCone = 128;
constexpr std::size_t mostTargets = 3;

class Refiner {
public:
    explicit Refiner(Cover& cover) : cover_(cover), cones_(cover.cones()), seen_(cones_.graph.vertexCount()) {}

    void sweep(double strictness) {
        const std::span<const double> loads = cover_.loads();
        mean_ = std::max(1.0, std::accumulate(loads.begin(), loads.end(), 0.0) / static_cast<double>(loads.size()));
        tolerance_ = mean_ / strictness;
        findExtremes();
        const std::uint64_t limit = effort() + leastEffort + effortPerEdge * num_edges(cones_.sourcesOf);
        // A sweep that runs out of time leaves the rest to the next.
        for (Vertex left = cones_.graph.vertexCount(); left > 0 && effort() < limit; --left) {
            next_ = (next_ == 0 ? cones_.graph.vertexCount() : next_) - 1;
            if (cones_.isRoot(next_)) {
                tryToEvict(next_, cover_.ownerOf(next_));
            } else {
                for (std::size_t use = 0; use < std::min(cover_.usesOf(next_).size(), mostTargets); ++use)
                    tryToEvict(next_, cover_.usesOf(next_)[use].part);
            }
        }
    }

private:
    [[nodiscard]] std::uint64_t effort() const { return cover_.effort() + effort_; }

    void findExtremes() {
        const std::span<const double> loads = cover_.loads();
        const auto [lowest, highest] = std::ranges::minmax_element(loads);
        lightest_ = static_cast<std::uint32_t>(lowest - loads.begin());
        highest_ = *highest;
        effort_ += loads.size() / 4;
    }

    // Rids a part of a vertex, by moving all the roots that need it there.
    void tryToEvict(Vertex vertex, std::uint32_t from) {
        // Time is short, and a part far below the heaviest hardly counts.
        if (cover_.loads()[from] < std::midpoint(mean_, highest_) - tolerance_) return;
        const bool isOverloaded = cover_.loads()[from] > mean_ + tolerance_ / 8;
        if (!isOverloaded && !cones_.isRoot(vertex) && cover_.usesOf(vertex).size() == 1) return;
        findTargets(vertex, from, isOverloaded);
        if (targets_.empty() || !findRoots(vertex, from) || roots_.size() == cover_.rootCount(from)) return;
        const std::span<const double> loads = cover_.loads();
        const double before = loads[from];
        for (const Vertex root : roots_) cover_.release(root);

        std::uint32_t best = from;
        double leastStrain = strain(before) - strain(loads[from]);
        for (const std::uint32_t to : targets_) {
            const double limit = loadOf(strain(loads[to]) + leastStrain) - loads[to];
            const double price = cover_.priceOf(roots_, to, limit);
            if (price >= limit) continue;
            best = to;
            leastStrain = strain(loads[to] + price) - strain(loads[to]);
        }
        for (const Vertex root : roots_) cover_.assign(root, best);
        if (best != from) findExtremes();
    }

    // A part's term in the sum, scaled so that it does not overflow, and the inverse.
    [[nodiscard]] double strain(double load) const { return std::exp((load - highest_) / tolerance_); }
    [[nodiscard]] double loadOf(double strain) const { return highest_ + tolerance_ * std::log(strain); }

    // The parts that have the vertex or its sources already, and the lightest if this one is clearly heavier.
    void findTargets(Vertex vertex, std::uint32_t from, bool isOverloaded) {
        targets_.clear();
        const auto add = [&](std::uint32_t part) {
            if (part != from && targets_.size() < mostTargets && std::ranges::count(targets_, part) == 0)
                targets_.push_back(part);
        };
        const auto addUsers = [&](Vertex used) {
            const auto uses = cover_.usesOf(used);
            for (const Cover::Use use : uses.first(std::min(uses.size(), mostTargets))) add(use.part);
        };
        if (isOverloaded) add(lightest_);
        addUsers(vertex);
        for (const Vertex source : neighbours(cones_.sourcesOf, vertex)) {
            if (cones_.isRoot(source)) add(cover_.ownerOf(source));
            addUsers(source);
        }
    }

    // Fails if too much depends on the vertex.
    bool findRoots(Vertex vertex, std::uint32_t part) {
        roots_.clear();
        cone_.assign(1, vertex);
        seen_.clear();
        for (std::size_t index = 0; index < cone_.size(); ++index) {
            if (cones_.isRoot(cone_[index])) {
                roots_.push_back(cone_[index]);
                continue;
            }
            for (const Vertex reader : neighbours(cones_.readersOf, cone_[index])) {
                ++effort_;
                if (!seen_.mark(reader)) continue;
                if (cones_.isRoot(reader) ? cover_.ownerOf(reader) == part : cover_.isUsedIn(reader, part))
                    cone_.push_back(reader);
                if (cone_.size() > largestFanoutCone) return false;
            }
        }
        return true;
    }

    Cover& cover_;
    const Cones& cones_;
    double tolerance_ = 0;
    double highest_ = 0;
    double mean_ = 0;
    std::uint32_t lightest_ = 0;
    Vertex next_ = 0;
    std::uint64_t effort_ = 0;
    std::vector<std::uint32_t> targets_;
    std::vector<Vertex> roots_;
    std::vector<Vertex> cone_;
    Marks seen_;
};

} // namespace

void refine(Cover& cover) {
    Refiner refiner(cover);
    for (const double strictness : strictnesses) refiner.sweep(strictness);
}

} // namespace vsim::partition
