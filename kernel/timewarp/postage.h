// Counts a worker's messages by the worker that they go to, in room that grows only with the receivers it has.
#pragma once

#include "kernel/statistics.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace vsim::kernel {

class Postage {
public:
    void count(std::uint32_t worker) { ++(worker < first_.size() ? first_[worker] : others_[worker]); }

    [[nodiscard]] std::vector<Traffic> traffic() const {
        std::vector<Traffic> traffic;
        for (std::uint32_t worker = 0; worker < first_.size(); ++worker)
            if (first_[worker] != 0) traffic.push_back({worker, first_[worker]});
        for (const auto& [worker, messages] : others_) traffic.push_back({worker, messages});
        std::ranges::sort(traffic, {}, &Traffic::to);
        return traffic;
    }

private:
    // Most machines have no more workers, and so need no hashing.
    std::array<std::uint64_t, 64> first_{};
    std::unordered_map<std::uint32_t, std::uint64_t> others_;
};

} // namespace vsim::kernel
