// Sorts out the readers whose value has changed, eight at a time where the processor has AVX2.
#pragma once

#include "vhdl-rt/cluster/local.h"

#include <span>

namespace vsim::rt {

// Every array must reach this many items past the number that it holds.
constexpr std::size_t sieveSlack = 8;

struct Sifted {
    std::size_t low = 0;
    std::size_t high = 0;
};

// Copies each reader whose mark is not zero to `low` if it is less than `bound`, and else to `high`, in order.
using Sieve = Sifted (*)(std::span<const Reader> readers, const std::uint8_t* marks, Reader bound, Reader* low,
                         Reader* high);

Sifted siftPortably(std::span<const Reader> readers, const std::uint8_t* marks, Reader bound, Reader* low,
                    Reader* high);

Sieve fastestSieve();

} // namespace vsim::rt
