#include "kernel/neural/neural_throttle.h"

#include <cmath>

namespace vsim::kernel::neural {

NeuralThrottle::NeuralThrottle(const PolicyArgument& file)
    : learns_(!file.given), network_(file.given && file.weights ? *file.weights : Perceptron::untrained(1)) {
    if (file.given && file.text.empty()) throw OptionError("expected the name of a weights file");
}

bool NeuralThrottle::mayRun(const Agenda::Entry& next, const Progress& progress) {
    if (clock().now() >= slack_.end()) return true;
    const LpView& lps = *workplace().lps;
    const Inputs inputs = senses_.inputsOf(next, progress.gvt, lps);
    if (!network_.foreseesUndoing(inputs)) return true;
    if (learns_ && !refusals_[next.slot]) refusals_[next.slot] = {next.time, messagesOf(next, lps).size(), inputs};
    clock().wakeAt(slack_.end());
    return false;
}

void NeuralThrottle::ran(const Agenda::Entry& step, double load, const Progress& progress) {
    if (learns_) study(step, progress.gvt);
    senses_.ran(step, load);
    slack_.ran(load, clock().now());
}

void NeuralThrottle::study(const Agenda::Entry& step, Timestamp gvt) {
    const LpView& lps = *workplace().lps;
    if (const auto refusal = std::exchange(refusals_[step.slot], std::nullopt)) {
        if (refusal->time == step.time && refusal->messages == messagesOf(step, lps).size())
            pending_.add(step, refusal->inputs, gvt, learner());
        else
            learner()({refusal->inputs, 1});
    }
    // The network is never asked about a step at GVT.
    if (step.time > gvt) pending_.add(step, senses_.inputsOf(step, gvt, lps), gvt, learner());
}

// Examples come in bursts of one kind, and the network would follow each burst if it did not rehearse older ones.
void NeuralThrottle::learn(const Example& example) {
    constexpr float rate = 0.02F;
    constexpr int rehearsals = 2;
    // A lesson takes many times as long as a forecast.
    constexpr float tolerableError = 0.03F;
    constexpr std::size_t remembered = 256;
    if (recent_.size() < remembered)
        recent_.push_back(example);
    else
        recent_[random_() % remembered] = example;
    if (std::abs(example.undone - network_.likelihood(example.inputs)) < tolerableError) return;
    network_.learn(example, rate);
    for (int count = 0; count < rehearsals; ++count) network_.learn(recent_[random_() % recent_.size()], rate);
}

void NeuralThrottle::undone(const Agenda::Entry& from, std::uint32_t steps, double load) {
    slack_.undone(load);
    senses_.undone(from.slot, steps, workplace().lps->latestStepOf(from.slot));
    pending_.undo(from, learner());
}

void NeuralThrottle::forget(std::uint32_t slot) {
    senses_.forget(slot);
    pending_.forget(slot, {}, learner());
    refusals_[slot].reset();
}

} // namespace vsim::kernel::neural
