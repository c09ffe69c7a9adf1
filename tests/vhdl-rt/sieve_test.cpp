#include "vhdl-rt/cluster/sieve.h"

#include <gtest/gtest.h>

#include <random>
#include <vector>

namespace vsim::rt {
namespace {

TEST(Sieve, EachKeepsTheMarkedReadersInOrderOnEitherSideOfTheBound) {
    constexpr Reader bound = 50;
    std::mt19937 random(1); // NOLINT(bugprone-random-generator-seed): the test must repeat.
    for (std::size_t count = 0; count < 40; ++count) {
        std::vector<Reader> readers(count + sieveSlack);
        std::vector<std::uint8_t> marks(count + sieveSlack, 1);
        std::vector<Reader> wantedLow;
        std::vector<Reader> wantedHigh;
        for (std::size_t index = 0; index < count; ++index) {
            readers[index] = bound - 4 + random() % 8;
            marks[index] = random() % 3 * 100;
            if (marks[index] != 0) (readers[index] < bound ? wantedLow : wantedHigh).push_back(readers[index]);
        }
        for (const Sieve sieve : {Sieve{siftPortably}, fastestSieve()}) {
            std::vector<Reader> low(readers.size());
            std::vector<Reader> high(readers.size());
            const Sifted sifted = sieve(std::span(readers).first(count), marks.data(), bound, low.data(), high.data());
            low.resize(sifted.low);
            high.resize(sifted.high);
            EXPECT_EQ(low, wantedLow);
            EXPECT_EQ(high, wantedHigh);
        }
    }
}

} // namespace
} // namespace vsim::rt
