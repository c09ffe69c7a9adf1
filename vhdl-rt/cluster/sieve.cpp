#include "vhdl-rt/cluster/sieve.h"

#include <algorithm>
#include <array>

#ifdef __x86_64__
#include <immintrin.h>
#endif

namespace vsim::rt {

Sifted siftPortably(std::span<const Reader> readers, const std::uint8_t* marks, Reader bound, Reader* low,
                    Reader* high) {
    Sifted count;
    for (const Reader reader : readers) {
        const std::size_t marked = *marks++ != 0 ? 1 : 0;
        const std::size_t isLow = reader < bound ? marked : 0;
        low[count.low] = reader;
        high[count.high] = reader;
        count.low += isLow;
        count.high += marked - isLow;
    }
    return count;
}

#ifdef __x86_64__
// NOLINTBEGIN(portability-simd-intrinsics): siftPortably() serves other processors.
namespace {

// By mask: the positions of its bits, a byte each.
constexpr auto bitPositions = [] {
    std::array<std::uint64_t, 256> positions{};
    for (unsigned mask = 0; mask < positions.size(); ++mask) {
        for (unsigned bit = 8; bit-- != 0;)
            if ((mask >> bit & 1U) != 0) positions[mask] = positions[mask] << 8U | bit;
    }
    return positions;
}();

[[gnu::target("avx2")]] std::size_t storeChosen(__m256i eight, unsigned mask, Reader* out) {
    const __m256i order = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(static_cast<long long>(bitPositions[mask])));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(out), _mm256_permutevar8x32_epi32(eight, order));
    return __builtin_popcount(mask);
}

[[gnu::target("avx2")]] Sifted siftWithAvx2(std::span<const Reader> readers, const std::uint8_t* marks, Reader bound,
                                            Reader* low, Reader* high) {
    const __m256i bounds = _mm256_set1_epi32(static_cast<int>(bound));
    Sifted count;
    for (std::size_t first = 0; first < readers.size(); first += 8) {
        const std::size_t left = readers.size() - first;
        const __m256i eight = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(readers.data() + first));
        const __m128i theirMarks = _mm_loadl_epi64(reinterpret_cast<const __m128i*>(marks + first));
        const unsigned marked = ~_mm_movemask_epi8(_mm_cmpeq_epi8(theirMarks, _mm_setzero_si128())) &
                                ((1U << std::min<std::size_t>(left, 8)) - 1);
        const unsigned below = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpgt_epi32(bounds, eight)));
        count.low += storeChosen(eight, marked & below, low + count.low);
        count.high += storeChosen(eight, marked & ~below, high + count.high);
    }
    return count;
}

} // namespace
// NOLINTEND(portability-simd-intrinsics)
#endif

Sieve fastestSieve() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2")) return siftWithAvx2;
#endif
    return siftPortably;
}

} // namespace vsim::rt
