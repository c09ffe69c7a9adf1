#include "kernel/machines/roster.h"

#include <algorithm>
#include <cmath>

namespace vsim::kernel {
namespace {

// A thread that shares its core with one other loses half.
constexpr double crowded = 0.35;
constexpr double leastPatience = 0.02;
constexpr double mostPatience = 1;
// Crowding that comes back this soon never went away, so the next try waits longer.
constexpr double soon = 0.1;
constexpr double growthOfPatience = 4;

} // namespace

void Roster::review(std::uint32_t onDuty, double lost) {
    if (lost < crowded && onDuty == threads_) return;
    const std::scoped_lock lock(mutex_);
    if (onDuty != this->onDuty()) return;
    if (lost >= crowded && onDuty > 1) {
        patience_ =
            std::clamp(sinceChange_.seconds() < soon ? growthOfPatience * patience_ : 0, leastPatience, mostPatience);
        change(std::clamp(static_cast<std::uint32_t>(std::lround(onDuty * (1 - lost))), 1U, onDuty - 1));
    } else if (lost < crowded && sinceChange_.seconds() >= patience_) {
        change(onDuty + 1);
    }
}

bool Roster::finishWorker() {
    const std::scoped_lock lock(mutex_);
    if (unfinished_ == 0) return false; // dismissed
    if (--unfinished_ == 0) change(0);
    return unfinished_ == 0;
}

void Roster::dismiss() {
    const std::scoped_lock lock(mutex_);
    unfinished_ = 0;
    change(0);
}

void Roster::rest(std::uint32_t thread) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return thread < onDuty() || unfinished_ == 0; });
}

void Roster::change(std::uint32_t onDuty) {
    onDuty_.store(onDuty, std::memory_order_relaxed);
    sinceChange_ = {};
    changed_.notify_all();
}

} // namespace vsim::kernel
