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

std::uint8_t aged(std::uint8_t history, std::uint64_t beats) {
    return beats < 8 ? static_cast<std::uint8_t>(history << beats) : 0;
}

} // namespace

void Forecasts::noteMessage(std::uint32_t peer, Timestamp now, std::uint64_t step) {
    auto rhythm = std::ranges::lower_bound(rhythms_, peer, {}, &Rhythm::peer);
    if (rhythm == rhythms_.end() || rhythm->peer != peer) rhythm = rhythms_.insert(rhythm, {.peer = peer});
    if (now <= rhythm->last) return;

    const Ticks gap = now.tick - rhythm->last.tick;
    const bool isBeat = now.delta == rhythm->last.delta && step - rhythm->lastStep >= leastQuietSteps;
    if (isBeat && rhythm->period != 0 && gap % rhythm->period == 0) {
        rhythm->history = aged(rhythm->history, gap / rhythm->period) | 1U;
    } else {
        rhythm->period = isBeat ? gap : 0;
        rhythm->history = 1;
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
                post.send(rhythm.peer, PacketKind::Forecast,
                          bytesOf(Forecast{rhythm.beat.tick, rhythm.beat.delta, worker_}));
                ++sent;
            }
        }
        earliestBeat_ = std::min(earliestBeat_, rhythm.beat);
    }
    return sent;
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
