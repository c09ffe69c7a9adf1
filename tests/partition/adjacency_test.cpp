#include "partition/adjacency.h"

#include <gtest/gtest.h>

namespace vsim::partition {
namespace {

TEST(Adjacency, StringsVeryManyIslandsTogetherButNotAFew) {
    EXPECT_EQ(num_edges(undirectedAdjacency(Graph(100), 10)), 0U);
    EXPECT_EQ(num_edges(undirectedAdjacency(Graph(5000), 10)), 2U * 4999);
}

} // namespace
} // namespace vsim::partition
