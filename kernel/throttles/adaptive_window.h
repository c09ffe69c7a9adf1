// The default throttle: a window past GVT whose width is found by experiment, and a bound on the history.
#pragma once

#include "kernel/policies/policies.h"
#include "kernel/throttles/window_search.h"

namespace vsim::kernel {

class AdaptiveWindow final : public Throttle {
public:
    // Steps behind the frontier get an allowance of their own, since those ahead cannot commit until they have run.
    bool mayRun(const Agenda::Entry& next, const Progress& progress) override {
        return next.time.tick - progress.gvt.tick <= search_.width().ticks &&
               !hasUsed(progress, next.time < progress.frontier ? 4 : 2);
    }

    [[nodiscard]] bool wantsGvt(const Progress& progress) const override {
        return hasUsed(progress, 1) || (progress.frontier > progress.gvt &&
                                        progress.frontier.tick - progress.gvt.tick > search_.width().ticks / 2);
    }

    [[nodiscard]] Needs needs() const override { return {.forecasts = true}; }
    void observe(const Pulse& all) override { search_.observe(all); }

    [[nodiscard]] std::optional<Ticks> window() const override {
        return search_.width().isOpen() ? std::nullopt : std::optional(search_.width().ticks);
    }

private:
    static constexpr std::uint64_t leastRoom = 256 << 10;
    static constexpr std::uint64_t roomPerLp = 512;
    static constexpr std::uint64_t roomInStates = 4;

    // Whether so many halves of the allowance are used up. It has a size in bytes too, which even a short run
    // reaches, so that a long one takes no more memory.
    [[nodiscard]] bool hasUsed(const Progress& progress, std::uint64_t halves) const {
        const std::uint64_t steps = search_.width().steps + progress.lps;
        const std::uint64_t room = leastRoom + roomPerLp * progress.lps + roomInStates * progress.stateBytes;
        return 2 * progress.stepsUncommitted >= halves * steps || 2 * progress.bytesUncommitted >= halves * room;
    }

    WindowSearch search_;
};

} // namespace vsim::kernel
