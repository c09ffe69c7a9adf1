// A first guess at which part should own each root.
#pragma once

#include "partition/replication/cover.h"

namespace vsim::partition {

// METIS cuts the graph into `piecesInPart` pieces for each part, and they are dealt out like cards. By vertex: its
// part. Every part gets a root, so there must be enough.
std::vector<std::uint32_t> propose(const Cones& cones, const Request& request, std::uint32_t piecesInPart);

} // namespace vsim::partition
