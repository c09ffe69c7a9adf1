// Hamnes and Tripathi's local adaptive protocol: an LP waits for an empty channel that is likely to bring a straggler.
#pragma once

#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"
#include "kernel/throttles/estimates.h"

namespace vsim::kernel {

// A channel is what one LP on another worker sends to this one. It is awaited if most of its recent messages came
// after the LP had wanted to pass their time, and its mean gap in ticks puts the next no later than this step. The wait
// ends twice its mean gap in time after the last. GVT does the work of the paper's null messages.
class ChannelWatch final : public Throttle {
public:
    [[nodiscard]] Needs needs() const override { return {.news = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& /*progress*/) override {
        Watch& lp = lps_[next.slot];
        lp.wanted = next.time;
        double until = 0;
        for (const auto& [sender, arrivals, late] : lp.channels) {
            const double past = arrivals.ticksPast(next.time);
            if (arrivals.isKnown() && late.value() > 0.5 && past > 0 && past >= arrivals.ticksApart())
                until = std::max(until, arrivals.lastTime() + patience * arrivals.timeApart());
        }
        if (until == 0 || clock().now() >= until) return true;
        clock().wakeAt(until);
        return false;
    }

    void arrived(std::uint32_t slot, const MessageId& message) override {
        auto& [channels, wanted] = lps_[slot];
        auto channel = std::ranges::find(channels, message.sender, &Channel::sender);
        if (channel == channels.end()) {
            const auto age = [](const Channel& each) { return each.arrivals.lastTime(); };
            if (channels.size() == mostChannels) channels.erase(std::ranges::min_element(channels, {}, age));
            channel = channels.insert(channels.end(), {.sender = message.sender});
        }
        channel->arrivals.add(message.due(), clock().now());
        channel->late.add(message.due() <= wanted ? 1 : 0);
    }

    void forget(std::uint32_t slot) override { lps_[slot] = {}; }

private:
    struct Channel {
        LpId sender;
        Arrivals arrivals;
        RecentMean late;
    };

    struct Watch {
        std::vector<Channel> channels;
        Timestamp wanted; // the step that was last asked for
    };

    static constexpr std::size_t mostChannels = 8;
    static constexpr double patience = 2;

    PerLp<Watch> lps_;
};

} // namespace vsim::kernel
