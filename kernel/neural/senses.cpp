#include "kernel/neural/senses.h"

#include <cmath>

namespace vsim::kernel::neural {
namespace {

// Sums are halved when they reach so many terms.
constexpr float longestMemory = 1024;

// In steps of an LP that covers so many ticks in one. Within a tick, each delta counts as a step.
float stepsBetween(Timestamp from, Timestamp to, float ticksPerStep) {
    if (to < from) return -stepsBetween(to, from, ticksPerStep);
    if (to.tick == from.tick) return static_cast<float>(to.delta - from.delta);
    return static_cast<float>(to.tick - from.tick) / ticksPerStep;
}

float inputOfDistance(float steps) {
    constexpr float halfway = 2;
    return steps / (halfway + std::abs(steps));
}

// The root sets "never" well apart from "seldom", which is all that is left of a rate once the throttle works.
float inputOfShare(float part, float whole) {
    return part > 0 ? 2 * std::sqrt(std::sqrt(std::min(part / whole, 1.0F))) - 1 : -1;
}

// About the logarithm, from 1 unit of the clock to 2^24.
float inputOfLoad(float load) {
    constexpr float mostBits = 24;
    int exponent = 0;
    const float mantissa = std::frexp(1 + std::min(load, 0x1p24F), &exponent);
    return std::min(2 * (static_cast<float>(exponent) + 2 * mantissa - 2) / mostBits - 1, 1.0F);
}

float ticksSince(Timestamp latest, Timestamp time) {
    return time > latest ? static_cast<float>(time.tick - latest.tick) : 0;
}

} // namespace

std::span<const Envelope> messagesOf(const Agenda::Entry& step, const LpView& lps) {
    return std::ranges::equal_range(lps.inboxOf(step.slot).all(), step.time, {},
                                    [](const Envelope& message) { return message.id.due(); });
}

Inputs Senses::inputsOf(const Agenda::Entry& step, Timestamp gvt, const LpView& lps) {
    const Habits& lp = lps_[step.slot];
    // The event is the message that was sent last, or else the wake that the LP set in its step before.
    const MessageId* event = nullptr;
    for (const Envelope& message : messagesOf(step, lps))
        if (!event || message.id.sent() > event->sent()) event = &message.id;
    const Timestamp sent = event ? event->sent() : lp.latest;
    const Source source = event && placeOf(event->sender).id == event->sender ? placeOf(event->sender) : Source{};

    const float ticksPerStep = std::max(lp.ticks + ticksSince(lp.latest, step.time), 1.0F) / (lp.steps + 1);
    return {inputOfDistance(stepsBetween(sent, step.time, ticksPerStep)),
            inputOfShare(source.stragglers, source.messages),
            inputOfLoad(lp.load / std::max(lp.steps, 1.0F)),
            inputOfDistance(stepsBetween(gvt, sent, ticksPerStep)),
            inputOfDistance(stepsBetween(gvt, step.time, ticksPerStep)),
            inputOfShare(lp.rollbacks, lp.steps + 1),
            inputOfShare(lp.stepsUndone, lp.steps + 1)};
}

void Senses::arrived(std::uint32_t slot, const MessageId& message) {
    Source& source = placeOf(message.sender);
    if (source.id != message.sender) source = {.id = message.sender};
    if (message.due() <= lps_[slot].latest) ++source.stragglers;
    if (++source.messages < longestMemory) return;
    source.messages /= 2;
    source.stragglers /= 2;
}

void Senses::ran(const Agenda::Entry& step, double load) {
    Habits& lp = lps_[step.slot];
    lp.ticks += ticksSince(std::exchange(lp.latest, step.time), step.time);
    lp.load += static_cast<float>(load);
    if (++lp.steps < longestMemory) return;
    for (float* sum : {&lp.steps, &lp.ticks, &lp.load, &lp.rollbacks, &lp.stepsUndone}) *sum /= 2;
}

void Senses::undone(std::uint32_t slot, std::uint32_t steps, Timestamp latest) {
    if (steps == 0) return;
    Habits& lp = lps_[slot];
    lp.latest = latest;
    ++lp.rollbacks;
    lp.stepsUndone += static_cast<float>(steps);
}

} // namespace vsim::kernel::neural
