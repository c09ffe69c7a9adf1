// Bisset's adaptive synchronisation: a step waits while a perceptron thinks it likelier than not to be undone, and its
// worker has slack.
#pragma once

#include "kernel/neural/pending_steps.h"
#include "kernel/neural/perceptron.h"
#include "kernel/neural/senses.h"
#include "kernel/neural/slack.h"

#include <random>

namespace vsim::kernel::neural {

// With a file of weights the network stays as it is. Without, it starts untrained and learns from its worker's steps.
class NeuralThrottle final : public Throttle {
public:
    explicit NeuralThrottle(const PolicyArgument& file);

    [[nodiscard]] Needs needs() const override { return {.passingOver = true, .news = true}; }

    bool mayRun(const Agenda::Entry& next, const Progress& progress) override;
    void arrived(std::uint32_t slot, const MessageId& message) override { senses_.arrived(slot, message); }
    void ran(const Agenda::Entry& step, double load, const Progress& progress) override;
    void undone(const Agenda::Entry& from, std::uint32_t steps, double load) override;
    void forget(std::uint32_t slot) override;

private:
    // A step as it was when first held back. What comes before it runs shows whether it would have been undone, and
    // without that lesson a network that had once learnt to wait would never learn anything else.
    struct Refusal {
        Timestamp time;
        std::size_t messages;
        Inputs inputs;
    };

    [[nodiscard]] auto learner() {
        return [this](const Example& example) { learn(example); };
    }

    void learn(const Example& example);
    void study(const Agenda::Entry& step, Timestamp gvt);

    bool learns_;
    Perceptron network_;
    Senses senses_;
    Slack slack_;
    PendingSteps pending_;
    std::vector<Example> recent_;
    std::minstd_rand random_;
    PerLp<std::optional<Refusal>> refusals_;
};

} // namespace vsim::kernel::neural
