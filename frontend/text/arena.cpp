#include "frontend/text/arena.h"

#include "frontend/text/huge_pages.h"

#include <algorithm>

namespace vsim::frontend {

void Arena::grow(std::size_t atLeast) {
    constexpr std::size_t smallest = 16 << 10;
    constexpr std::size_t largest = 32 << 20;
    const std::size_t capacity = std::max(atLeast, std::clamp(capacity_ * 2, smallest, largest));
    block_ = blocks_.emplace_back(std::make_unique_for_overwrite<std::byte[]>(capacity)).get();
    capacity_ = capacity;
    preferHugePages(block_, capacity_);
}

} // namespace vsim::frontend
