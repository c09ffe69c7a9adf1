#include "kernel/timewarp/forecasts.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace vsim::kernel {
namespace {

// With fewer steps between two messages, waiting for each would be running in lockstep.
constexpr std::uint64_t leastQuietSteps = 4;
// Of the last eight beats. Where messages are rarer, a worker gains more from running ahead than rollbacks take.
constexpr int leastBusyBeats = 4;
constexpr std::uint32_t offBeatsOfStage = 64;
// In a wider web, news of progress comes so late that waiting for it costs more than rollbacks do.
constexpr std::uint32_t mostLaterStages = 1;
constexpr Effort workPerProgress = 1024;

std::uint8_t aged(std::uint8_t history, std::uint64_t beats) {
    return beats < 8 ? static_cast<std::uint8_t>(history << beats) : 0;
}

} // namespace

void Forecasts::noteMessage(std::uint32_t peer, Timestamp now, std::uint64_t step) {
    auto rhythm = std::ranges::lower_bound(rhythms_, peer, {}, &Rhythm::peer);
    if (rhythm == rhythms_.end() || rhythm->peer != peer) rhythm = rhythms_.insert(rhythm, {.peer = peer});
    if (now <= rhythm->last || (isStage_ && rhythm->offBeat == offBeatsOfStage)) return;

    const Ticks gap = now.tick - rhythm->last.tick;
    const bool isBeat = now.delta == rhythm->last.delta && step - rhythm->lastStep >= leastQuietSteps;
    if (isBeat && rhythm->period != 0 && gap % rhythm->period == 0) {
        rhythm->history = aged(rhythm->history, gap / rhythm->period) | 1U;
    } else {
        rhythm->period = isBeat ? gap : 0;
        rhythm->history = 1;
        if (isStage_ && peer > worker_ && !rhythm->forecast && ++rhythm->offBeat == offBeatsOfStage) ++laterStages_;
    }
    rhythm->last = now;
    rhythm->lastStep = step;
    if (!rhythm->forecast && std::popcount(rhythm->history) < leastBusyBeats) return;
    rhythm->beat = std::min(rhythm->beat, now);
    earliestBeat_ = std::min(earliestBeat_, now);
}

// The first at or after `from`, if a message is likely then.
Timestamp Forecasts::nextBeat(const Rhythm& rhythm, Timestamp from) {
    if (rhythm.period == 0 || from == Timestamp::never()) return Timestamp::never();
    Timestamp beat = rhythm.last;
    for (std::uint64_t missed = 0; std::popcount(aged(rhythm.history, missed)) >= leastBusyBeats; ++missed) {
        if (beat.tick >= Timestamp::never().tick - rhythm.period) break;
        beat.tick += rhythm.period;
        if (beat >= from) return beat;
    }
    return Timestamp::never();
}

std::uint32_t Forecasts::announce(Timestamp next, Gvt& post) {
    std::uint32_t sent = 0;
    earliestBeat_ = Timestamp::never();
    for (Rhythm& rhythm : rhythms_) {
        if (next > rhythm.beat) {
            rhythm.beat = nextBeat(rhythm, next);
            const bool forecasts = rhythm.beat != Timestamp::never();
            if (std::exchange(rhythm.forecast, forecasts) || forecasts) {
                send(rhythm.peer, rhythm.beat, post);
                ++sent;
            }
        }
        earliestBeat_ = std::min(earliestBeat_, rhythm.beat);
    }
    return sent;
}

std::uint32_t Forecasts::announceProgress(Timestamp next, Effort spent, Gvt& post) {
    if (laterStages_ == 0) return 0;
    sinceProgress_ += spent;
    if (spent != 0 && sinceProgress_ < workPerProgress) return 0;
    const Timestamp progress =
        isStage_ && laterStages_ <= mostLaterStages ? std::min(next, horizon_) : Timestamp::never();
    if (std::exchange(progress_, progress) == progress) return 0;
    sinceProgress_ = 0;
    for (const Rhythm& rhythm : rhythms_)
        if (rhythm.offBeat == offBeatsOfStage) send(rhythm.peer, progress, post);
    return laterStages_;
}

void Forecasts::send(std::uint32_t peer, Timestamp time, Gvt& post) const {
    post.send(peer, PacketKind::Forecast, bytesOf(Forecast{time.tick, time.delta, worker_}));
}

void Forecasts::receive(Bytes body) {
    const auto forecast = takeFront<Forecast>(body);
    const auto known = std::ranges::lower_bound(received_, forecast.sender, {}, &Forecast::sender);
    if (known == received_.end() || known->sender != forecast.sender)
        received_.insert(known, forecast);
    else
        *known = forecast;
    horizon_ = Timestamp::never();
    for (const Forecast& each : received_) horizon_ = std::min(horizon_, Timestamp{each.tick, each.delta});
}

} // namespace vsim::kernel
