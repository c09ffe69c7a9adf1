// Keeps track of the logic that each part must run for the roots that it owns, and of what that costs.
#pragma once

#include "partition/adjacency.h"
#include "partition/partition.h"
#include "partition/replication/marks.h"

#include <boost/container/small_vector.hpp>

namespace vsim::partition {

// A graph in which logic has readers and forms no loop. Every other vertex is a root: it runs in one part, which runs
// its fan-in cone too, as far back as other roots.
struct Cones {
    explicit Cones(Graph contracted);

    [[nodiscard]] bool isRoot(Vertex vertex) const { return graph.role(vertex) != Role::Logic; }

    Graph graph;
    Digraph sourcesOf;
    Digraph readersOf;
    std::vector<Vertex> roots;
    // By vertex, what it costs a part to have it as an input: the work of logic, or the messages of a root.
    std::vector<double> prices;
};

class Cover {
public:
    static constexpr std::uint32_t nowhere = std::numeric_limits<std::uint32_t>::max();

    // A part in which some readers of a vertex run.
    struct Use {
        std::uint32_t part;
        std::uint32_t readers;
    };

    // No root has an owner at first.
    Cover(const Cones& cones, const Request& request);

    void assign(Vertex root, std::uint32_t part);
    void release(Vertex root);
    // What `roots`, which are all that have no owner, would add to the load of a part. Stops counting at `limit`.
    [[nodiscard]] double priceOf(std::span<const Vertex> roots, std::uint32_t part, double limit);

    [[nodiscard]] const Cones& cones() const { return *cones_; }
    [[nodiscard]] std::uint32_t ownerOf(Vertex root) const { return owners_[root]; }
    [[nodiscard]] std::span<const Use> usesOf(Vertex vertex) const {
        return {uses_[vertex].data(), uses_[vertex].size()};
    }
    [[nodiscard]] bool isUsedIn(Vertex vertex, std::uint32_t part) const;
    [[nodiscard]] std::uint32_t rootCount(std::uint32_t part) const { return rootCounts_[part]; }
    // By part: its head start, its roots, its logic and the messages that it takes.
    [[nodiscard]] std::span<const double> loads() const { return loads_; }
    // A count of the steps taken so far, by which callers bound their time.
    [[nodiscard]] std::uint64_t effort() const { return effort_; }

private:
    void account(Vertex root, int sign);
    bool countReader(Vertex vertex, std::uint32_t part, int sign);

    const Cones* cones_;
    std::vector<std::uint32_t> owners_;
    std::vector<boost::container::small_vector<Use, 2>> uses_;
    std::vector<std::uint32_t> rootCounts_;
    std::vector<double> loads_;
    std::vector<Vertex> open_;
    Marks priced_;
    std::uint64_t effort_ = 0;
};

} // namespace vsim::partition
