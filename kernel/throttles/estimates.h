// Small parts that the throttles which estimate and pause have in common.
#pragma once

#include "kernel/policies/policies.h"

#include <optional>
#include <random>

namespace vsim::kernel {

// Of about the last eight values.
class RecentMean {
public:
    void add(double value) {
        count_ = std::min(count_ + 1, memory);
        value_ += (value - value_) / count_;
    }

    [[nodiscard]] bool isKnown() const { return count_ != 0; }
    [[nodiscard]] double value() const { return value_; }

private:
    static constexpr double memory = 8;

    double value_ = 0;
    double count_ = 0;
};

// The standard's distributions differ between libraries, and a simulated run must repeat everywhere.
class Dice {
public:
    double uniform() { return static_cast<double>(random_() >> 11) * 0x1p-53; }

private:
    std::mt19937_64 random_;
};

// A wait before a step, on the machine's clock. It begins when the step is first asked for.
class Pause {
public:
    bool isOver(Clock& clock, double length) {
        if (!(length > 0)) return true;
        const double now = clock.now();
        if (!start_) start_ = now;
        waited_ = now - *start_;
        if (now >= *start_ + length) return true;
        clock.wakeAt(*start_ + length);
        return false;
    }

    // The step has run. Returns how long it has waited.
    double end() {
        start_.reset();
        return std::exchange(waited_, 0);
    }

private:
    std::optional<double> start_;
    double waited_ = 0;
};

// The messages that have come from other workers, to one LP or over one channel.
class Arrivals {
public:
    void add(Timestamp due, double now) {
        if (isAny_) {
            ticksApart_.add(ticksPast(due));
            timeApart_.add(now - lastTime_);
        }
        isAny_ = true;
        lastTick_ = due.tick;
        lastTime_ = now;
    }

    [[nodiscard]] bool isKnown() const { return timeApart_.isKnown(); }
    [[nodiscard]] double lastTime() const { return lastTime_; }
    [[nodiscard]] double ticksApart() const { return ticksApart_.value(); }
    [[nodiscard]] double timeApart() const { return timeApart_.value(); }

    // From the timestamp of the last. It may be negative.
    [[nodiscard]] double ticksPast(Timestamp time) const {
        return time.tick >= lastTick_ ? static_cast<double>(time.tick - lastTick_)
                                      : -static_cast<double>(lastTick_ - time.tick);
    }

private:
    bool isAny_ = false;
    Ticks lastTick_ = 0;
    double lastTime_ = 0;
    RecentMean ticksApart_;
    RecentMean timeApart_;
};

// What a worker has lost to pauses and to rollbacks in a run of steps, after which a throttle reviews its setting.
struct Losses {
    static constexpr std::uint32_t fewestSteps = 32;
    static constexpr std::uint32_t mostSteps = 256;

    std::uint32_t steps = 0;
    double executed = 0;
    double paused = 0;
    double undone = 0;

    // Returns whether a review is due. Rollbacks come in bursts, so it waits a while for one.
    bool addStep(double load, double pause) {
        executed += load;
        paused += pause;
        return ++steps >= (undone > 0 ? fewestSteps : mostSteps);
    }
};

} // namespace vsim::kernel
