// An even sample of the messages that a worker's LPs send, which tells a balancer who talks to whom.
#pragma once

#include "kernel/policies/census.h"

#include <algorithm>

namespace vsim::kernel {

class TrafficSample {
public:
    // Until this is called, it notes nothing.
    void start(std::size_t lps) {
        countdown_ = stride_;
        size_ = std::clamp<std::size_t>(8 * lps, 32, 256);
    }

    void note(LpId from, LpId to) {
        if (--countdown_ == 0) [[unlikely]]
            add(from, to);
    }

    // What was sent since the last call.
    std::vector<Talk> take() {
        if (talks_.size() < size_ / 4) stride_ = stride_ / 2 | 1U;
        countdown_ = std::min(countdown_, stride_);
        return std::exchange(talks_, {});
    }

private:
    // The stride is odd, so that it does not keep step with a sender that alternates between receivers.
    [[gnu::noinline]] void add(LpId from, LpId to) {
        if (talks_.size() == size_) {
            for (std::size_t index = 0; index < size_ / 2; ++index) {
                const Talk* const pair = &talks_[2 * index];
                const float messages = pair[0].messages + pair[1].messages;
                talks_[index] = pair[index % 2];
                talks_[index].messages = messages;
            }
            talks_.resize(size_ / 2);
            stride_ = 2 * stride_ + 1;
        }
        talks_.push_back({from, to, static_cast<float>(stride_)});
        countdown_ = stride_;
    }

    std::uint64_t countdown_ = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t stride_ = 1;
    std::size_t size_ = 0;
    std::vector<Talk> talks_;
};

} // namespace vsim::kernel
