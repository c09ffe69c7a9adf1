// Copies and compares the few bytes of a typical vector, for which a call of the C library costs more than the work.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

namespace vsim::rt::vm {

// The first and the last N bytes of from N to 2N bytes, which between them cover all.
template <std::size_t N>
struct Ends {
    std::array<std::uint8_t, N> head;
    std::array<std::uint8_t, N> tail;

    Ends(const std::uint8_t* from, std::size_t size) {
        std::memcpy(head.data(), from, N);
        std::memcpy(tail.data(), from + size - N, N);
    }

    void store(std::uint8_t* to, std::size_t size) const {
        std::memcpy(to, head.data(), N);
        std::memcpy(to + size - N, tail.data(), N);
    }

    static bool same(const std::uint8_t* a, const std::uint8_t* b, std::size_t size) {
        return std::memcmp(a, b, N) == 0 && std::memcmp(a + size - N, b + size - N, N) == 0;
    }
};

// The two may overlap.
[[gnu::always_inline]] inline void copyBytes(std::uint8_t* to, const std::uint8_t* from, std::size_t size) {
    if (size - 8 <= 8)
        Ends<8>(from, size).store(to, size);
    else if (size - 16 <= 16)
        Ends<16>(from, size).store(to, size);
    else if (size - 4 < 4)
        Ends<4>(from, size).store(to, size);
    else if (size - 2 < 2)
        Ends<2>(from, size).store(to, size);
    else if (size != 0)
        std::memmove(to, from, size);
}

[[gnu::always_inline]] inline bool sameBytes(const std::uint8_t* a, const std::uint8_t* b, std::size_t size) {
    if (size - 8 <= 8) return Ends<8>::same(a, b, size);
    if (size - 16 <= 16) return Ends<16>::same(a, b, size);
    if (size - 4 < 4) return Ends<4>::same(a, b, size);
    if (size - 2 < 2) return Ends<2>::same(a, b, size);
    return size == 0 || std::memcmp(a, b, size) == 0;
}

} // namespace vsim::rt::vm
