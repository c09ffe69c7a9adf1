// Cuts a graph into an earlier and a later half, with little traffic between them.
#pragma once

#include "partition/graph.h"

#include <array>
#include <optional>
#include <queue>

namespace vsim::partition {

// What the earlier half (0) and the later half (1) are for.
struct Halves {
    // Each gets at least as many vertices as it has parts.
    std::array<std::uint32_t, 2> parts{};
    // Their fractions of the weight.
    std::array<double, 2> shares{};
};

struct Bisection {
    std::vector<std::uint8_t> halfOf;
    // The weight of the graph if both halves were as full as the fuller one, and the work of the messages.
    double cost = 0;
};

// The graph is one that contract() made. An edge is forward if its reader has a higher number than its source, and no
// forward edge will lead from the later half to the earlier. Cuts `order`, in which these edges lead forward too, and
// then moves vertices across, as Fiduccia and Mattheyses do.
class Bisector {
public:
    Bisector(const Graph& graph, const Halves& halves);

    [[nodiscard]] Bisection cut(std::span<const Vertex> order);

private:
    struct Candidate {
        double gain;
        // Among equal gains the latest goes first, so that moves stay in one place.
        std::uint32_t stamp;
        Vertex vertex;

        friend auto operator<=>(const Candidate&, const Candidate&) = default;
    };

    void start(std::span<const Vertex> order);
    bool improve();
    void weighMoves();
    std::optional<Vertex> bestMove();
    void move(Vertex vertex);
    void moveOnNet(std::uint32_t index, Vertex vertex);
    void offer(Vertex vertex);
    [[nodiscard]] double fullness(int half) const { return loads_[half] / halves_.shares[half]; }
    [[nodiscard]] double cost() const;

    const Graph& graph_;
    Halves halves_;
    // By vertex: the nets that it drives or reads.
    std::vector<std::uint32_t> firstNet_;
    std::vector<std::uint32_t> nets_;

    std::vector<std::uint8_t> halfOf_;
    std::array<double, 2> loads_{};
    std::array<std::uint32_t, 2> sizes_{};
    double traffic_ = 0;
    // By net: how many of its vertices are in each half.
    std::vector<std::array<std::uint32_t, 2>> pins_;
    // By vertex: the traffic that moving it saves, and the forward edges that would then lead back.
    std::vector<double> gains_;
    std::vector<std::uint32_t> blockers_;
    // By vertex: that of its valid candidate, or `moved`.
    std::vector<std::uint32_t> stamps_;
    std::uint32_t clock_ = 0;
    std::array<std::priority_queue<Candidate>, 2> candidates_;
};

} // namespace vsim::partition
