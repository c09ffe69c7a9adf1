// What a partitioner sees of a circuit: weighted vertices, joined by nets that have one source and many readers.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace vsim::partition {

using Vertex = std::uint32_t;

enum class Role : std::uint8_t {
    // May be copied into other parts.
    Logic,
    // Stores on a clock's edge, so its nets change once in a cycle and are the best ones to cut.
    Register,
    // Must not be copied.
    Fixed,
};

class Graph {
public:
    struct Net {
        Vertex source = 0;
        // May repeat a vertex, and may hold the source.
        std::span<const Vertex> readers;
        // The cost of having a reader in another part than the source.
        std::uint64_t weight = 1;
    };

    // Every vertex starts as Fixed, with a weight of 1.
    explicit Graph(std::uint32_t vertexCount) : weights_(vertexCount, 1), roles_(vertexCount, Role::Fixed) {}

    void setRole(Vertex vertex, Role role) { roles_[vertex] = role; }
    void setWeight(Vertex vertex, std::uint64_t work) { weights_[vertex] = work; }
    void setNetWeight(std::size_t index, std::uint64_t weight) { nets_[index].weight = weight; }

    void addNet(Vertex source, std::span<const Vertex> readers, std::uint64_t weight = 1) {
        nets_.push_back({source, static_cast<std::uint32_t>(readers.size()), readers_.size(), weight});
        readers_.insert(readers_.end(), readers.begin(), readers.end());
    }

    [[nodiscard]] std::uint32_t vertexCount() const { return static_cast<std::uint32_t>(weights_.size()); }
    [[nodiscard]] std::span<const std::uint64_t> weights() const { return weights_; }
    [[nodiscard]] Role role(Vertex vertex) const { return roles_[vertex]; }
    [[nodiscard]] std::size_t netCount() const { return nets_.size(); }
    // Of all nets together.
    [[nodiscard]] std::size_t readerCount() const { return readers_.size(); }
    [[nodiscard]] Net net(std::size_t index) const {
        const StoredNet& net = nets_[index];
        return {net.source, {readers_.data() + net.firstReader, net.readerCount}, net.weight};
    }

private:
    struct StoredNet {
        Vertex source;
        std::uint32_t readerCount;
        std::size_t firstReader;
        std::uint64_t weight;
    };

    std::vector<std::uint64_t> weights_;
    std::vector<Role> roles_;
    std::vector<StoredNet> nets_;
    std::vector<Vertex> readers_;
};

} // namespace vsim::partition
