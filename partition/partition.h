// Splits a graph into parts, by a method chosen by name.
#pragma once

#include "partition/graph.h"

#include <string_view>

namespace vsim::partition {

struct Request {
    // At least 1.
    std::uint32_t parts = 1;
    std::uint64_t seed = 1;
    // Work that part 0 has besides its vertices, in the unit of their weights.
    std::uint64_t headStart = 0;
};

// A part that runs a vertex beside the part that owns it, and so needs no messages from it.
struct Copy {
    Vertex vertex = 0;
    std::uint32_t part = 0;

    friend auto operator<=>(const Copy&, const Copy&) = default;
};

struct Partition {
    std::uint32_t parts = 1;
    // The part that owns each vertex.
    std::vector<std::uint32_t> partOf;
    // Ascending, each once, and none in its vertex's own part.
    std::vector<Copy> copies;
};

struct Method {
    std::string_view name;
    std::string_view summary;
    // Called only for at least two parts, and more vertices than parts. It may leave parts empty.
    Partition (*run)(const Graph&, const Request&);
    // Whether the weights that it is given should come from a profile of the run.
    bool wantsProfile = false;
};

std::span<const Method> methods();
// Null if there is none of that name.
const Method* findMethod(std::string_view name);

// The result depends only on the arguments, so ranks agree without talking. No part is empty, unless there are fewer
// vertices than parts: then vertex i is alone in part i. No other thread may write to stdout meanwhile.
Partition split(const Graph& graph, const Method& method, const Request& request);

} // namespace vsim::partition
