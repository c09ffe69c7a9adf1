// The vertices that a walk has come to, in a set that costs nothing to clear.
#pragma once

#include "partition/graph.h"

#include <utility>

namespace vsim::partition {

class Marks {
public:
    explicit Marks(std::uint32_t vertexCount) : lastWalk_(vertexCount) {}

    void clear() { ++walk_; }
    // Says whether the vertex is new.
    bool mark(Vertex vertex) { return std::exchange(lastWalk_[vertex], walk_) != walk_; }

private:
    std::vector<std::uint32_t> lastWalk_;
    std::uint32_t walk_ = 1;
};

} // namespace vsim::partition
