#include "kernel/throttles/window_search.h"

#include <cmath>
#include <numeric>
#include <utility>

namespace vsim::kernel {
namespace {

constexpr std::uint32_t roundsOfEpoch = 16;
constexpr double stepsOfEpoch = 1024;
constexpr double historiesOfEpoch = 2;

constexpr double thrashing = 1.0 / 3;
// Above this efficiency narrowing has too little to gain, unless undoing is so dear that it has just paid.
constexpr double wasteful = 0.7;
constexpr double flawless = 0.97;
constexpr double changeOfBehaviour = 0.25;
// Ratios of two rates.
constexpr double better = 1.1;
constexpr double noWorse = 0.95;
constexpr double farWorse = 0.75;

} // namespace

void WindowSearch::observe(const Pulse& all) {
    ++rounds_;
    leads_ += all.lead;
    uncommitted_ += all.uncommitted;
    const double committed = all.committed - start_.committed;
    const double settled = committed + (all.undone - start_.undone);
    const double duration = all.time - start_.time;
    const bool isFull = settled >= std::max(stepsOfEpoch, historiesOfEpoch * uncommitted_ / rounds_);
    // A trial that goes badly is cut short.
    const bool isFailing =
        trial_ && settled > 0 && duration > usual_->duration / 4 && committed < farWorse * usual_->rate * duration;
    const bool isStarved = usual_ && settled > 0 && duration > 4 * usual_->duration;
    if (duration <= 0 || !(isFailing || ((isFull || isStarved) && rounds_ >= roundsOfEpoch))) return;

    const Epoch epoch{committed / duration, committed / settled, duration, leads_ / rounds_};
    // The first is no measure of the rest, since every LP starts at once.
    const bool isFirst = std::exchange(start_, all).time == 0;
    rounds_ = 0;
    leads_ = uncommitted_ = 0;
    if (isFirst) return;
    if (!trial_)
        hold(epoch);
    else if (trial_->narrows)
        judgeNarrowing(epoch);
    else
        judgeWidening(epoch);
}

void WindowSearch::hold(const Epoch& epoch) {
    if (!usual_ || 2 * epoch.rate < usual_->rate || epoch.rate > 2 * usual_->rate) usual_ = epoch;
    for (const auto part : {&Epoch::rate, &Epoch::efficiency, &Epoch::duration, &Epoch::lead})
        *usual_.*part = std::midpoint(*usual_.*part, epoch.*part);
    const double change = usual_->efficiency - settled_.efficiency;
    if (std::abs(change) > changeOfBehaviour || 2 * usual_->rate < settled_.rate) {
        (change < -changeOfBehaviour ? untilNarrowing_ : untilWidening_) = Patience(1);
        settled_ = *usual_;
    }

    const Width before = width_;
    if (width_ != Width{} && untilWidening_.isOver()) {
        widen(usual_->lead);
        trial_ = {before, false};
    } else if (usual_->efficiency < (narrowingPays_ ? flawless : wasteful) && untilNarrowing_.isOver() &&
               narrow(usual_->lead, usual_->efficiency < thrashing ? 4 : 2)) {
        trial_ = {before, true};
    }
}

// The first epoch is flattered by the steps that had run ahead already, so it takes two to win.
void WindowSearch::judgeNarrowing(const Epoch& epoch) {
    constexpr double leastBite = 0.8;
    const double ratio = usual_->rate > 0 ? epoch.rate / usual_->rate : better;
    const bool bites = 1 - epoch.efficiency < leastBite * (1 - usual_->efficiency);
    if (ratio >= (usual_->efficiency < thrashing && bites ? noWorse : better)) {
        if (++trial_->wins == 2) endTrial(true, epoch);
    } else if (bites || ratio < noWorse || !narrow(epoch.lead, 4)) {
        endTrial(false, epoch);
    }
}

// A window that is too narrow costs more than one that is too wide, so a draw goes to the wider.
void WindowSearch::judgeWidening(const Epoch& epoch) {
    const bool wasStarved = epoch.efficiency > wasteful && epoch.rate * farWorse > usual_->rate;
    endTrial(epoch.rate >= usual_->rate * (epoch.efficiency < thrashing ? better : noWorse), epoch);
    if (!wasStarved || width_ == Width{}) return;
    trial_ = {width_, false};
    widen(epoch.lead);
}

void WindowSearch::endTrial(bool keeps, const Epoch& epoch) {
    const Trial trial = *std::exchange(trial_, std::nullopt);
    Patience& same = trial.narrows ? untilNarrowing_ : untilWidening_;
    if (trial.narrows || keeps) narrowingPays_ = trial.narrows && keeps;
    if (keeps) {
        usual_ = epoch;
        same = Patience(1);
        if (trial.narrows) untilWidening_ = Patience(4);
    } else {
        width_ = trial.before;
        same.lengthen();
    }
    settled_ = *usual_;
}

// It starts from the lead that the workers really have, which is how it learns the scale of time.
bool WindowSearch::narrow(double lead, double factor) {
    constexpr std::uint32_t fewestSteps = 2;
    const Width before = width_;
    if (lead >= 1 && width_.ticks != 0)
        width_.ticks = static_cast<Ticks>(std::min(lead, static_cast<double>(width_.ticks)) / factor);
    else
        width_.steps = std::max(static_cast<std::uint32_t>(width_.steps / factor), fewestSteps);
    return width_ != before;
}

// A window that the workers do not fill ends at an idle gap or holds nobody back, and is opened.
void WindowSearch::widen(double lead) {
    if (width_.steps < Width::mostSteps)
        width_.steps = std::min(2 * width_.steps, Width::mostSteps);
    else if (2 * lead < static_cast<double>(width_.ticks) || width_.ticks >= Width::open / 2)
        width_.ticks = Width::open;
    else
        width_.ticks = 2 * width_.ticks + 1;
}

} // namespace vsim::kernel
