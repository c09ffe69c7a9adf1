// How much work a worker does between two uses of its link.
#pragma once

#include "kernel/policies/policies.h"

#include <algorithm>
#include <utility>

namespace vsim::kernel {

// Each use costs cache misses or calls of MPI, and what waits for it may become a straggler. So the stride is short
// while there are rollbacks, and grows while there are none.
class Stride {
public:
    Stride(Effort shortest, Effort longest)
        : shortest_(shortest), longest_(std::max(shortest, longest)), effort_(shortest) {}

    [[nodiscard]] Effort effort() const { return effort_; }

    // After each stride, with what it took and the worker's count of rollbacks.
    void observe(Effort spent, std::uint64_t rollbacks) {
        constexpr Effort workPerStride = 64;
        calm_ = std::exchange(rollbacks_, rollbacks) == rollbacks ? calm_ + spent : calm_ / 2;
        calm_ = std::min(calm_, workPerStride * longest_);
        effort_ = std::max(calm_ / workPerStride, shortest_);
    }

private:
    Effort shortest_;
    Effort longest_;
    Effort effort_;
    // The work since about the last rollback.
    Effort calm_ = 0;
    std::uint64_t rollbacks_ = 0;
};

} // namespace vsim::kernel
