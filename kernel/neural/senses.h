// Measures the network's inputs from what a worker sees. None depends on the size of a tick or on the application.
#pragma once

#include "kernel/neural/example.h"
#include "kernel/policies/per_lp.h"
#include "kernel/policies/policies.h"

namespace vsim::kernel::neural {

// The messages of a step, whether or not it has run.
std::span<const Envelope> messagesOf(const Agenda::Entry& step, const LpView& lps);

class Senses {
public:
    // The same before a step and after it, until ran() is told of it.
    Inputs inputsOf(const Agenda::Entry& step, Timestamp gvt, const LpView& lps);

    void arrived(std::uint32_t slot, const MessageId& message);
    void ran(const Agenda::Entry& step, double load);
    void undone(std::uint32_t slot, std::uint32_t steps, Timestamp latest);
    void forget(std::uint32_t slot) { lps_[slot] = {}; }

private:
    // Sums over about the last thousand steps of an LP.
    struct Habits {
        Timestamp latest;
        float steps = 0;
        float ticks = 0;
        float load = 0;
        float rollbacks = 0;
        float stepsUndone = 0;
    };

    // The same for the messages that come from an LP on another worker.
    struct Source {
        LpId id{};
        float messages = 0;
        float stragglers = 0;
    };

    Source& placeOf(LpId source) { return sources_[static_cast<std::uint32_t>(source) % sources_.size()]; }

    PerLp<Habits> lps_;
    // A source loses its record when another takes its place. The size is prime, since LPs are numbered in strides.
    std::array<Source, 251> sources_;
};

} // namespace vsim::kernel::neural
