// Hamnes and Tripathi's local adaptive protocol: an LP waits for an empty channel that is likely to bring a straggler.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

namespace vsim::kernel {

// A channel is what one LP on another worker sends to this one. It is awaited if its mean gap in ticks puts its next
// message no later than the step, but only for twice its mean gap in time since the last. GVT does the work of the
// paper's null messages.
class ChannelWatch final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.passingOver = true, .news = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& /*progress*/) override {
        double until = 0;
        for (const auto& [sender, arrivals] : lps_[next.slot]) {
            const double past = arrivals.ticksPast(next.time);
            if (arrivals.isKnown() && past > 0 && past >= arrivals.ticksApart())
                until = std::max(until, arrivals.lastTime() + patience * arrivals.timeApart());
        }
        if (until == 0 || clock().now() >= until) return true;
        clock().wakeAt(until);
        return false;
    }

    void arrived(std::uint32_t slot, const MessageId& message) override {
        std::vector<Channel>& channels = lps_[slot];
        auto channel = std::ranges::find(channels, message.sender, &Channel::sender);
        if (channel == channels.end()) {
            if (channels.size() == mostChannels)
                channels.erase(std::ranges::min_element(channels, {},
                                                        [](const Channel& each) { return each.arrivals.lastTime(); }));
            channel = channels.insert(channels.end(), {.sender = message.sender});
        }
        channel->arrivals.add(message.due(), clock().now());
    }

    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Channel {
        LpId sender;
        Arrivals arrivals;
    };

    static constexpr std::size_t mostChannels = 8;
    static constexpr double patience = 2;

    PerLp<std::vector<Channel>> lps_;
};

} // namespace vsim::kernel
