// Stands in front of any throttle, leaves every decision to it, and notes an example for each step that runs.
#pragma once

#include "kernel/neural/pending_steps.h"
#include "kernel/neural/senses.h"

#include <random>

namespace vsim::kernel::neural {

class Tracer final : public Throttle {
public:
    // Of more steps than `most`, it keeps a uniform sample.
    Tracer(std::unique_ptr<Throttle> inner, std::size_t most) : inner_(std::move(inner)), most_(most) {}

    void start(const Workplace& workplace) override;
    [[nodiscard]] Needs needs() const override;
    void arrived(std::uint32_t slot, const MessageId& message) override;
    void ran(const Agenda::Entry& step, double load, const Progress& progress) override;
    void undone(const Agenda::Entry& from, std::uint32_t steps, double load) override;
    void forget(std::uint32_t slot) override;
    std::vector<Example> takeTrace(const Progress& progress) override;

    bool mayRun(const Agenda::Entry& next, const Progress& progress) override { return inner_->mayRun(next, progress); }
    bool mayLeave(const Progress& progress) override { return inner_->mayLeave(progress); }
    Retreat retreat(const Progress& progress) override { return inner_->retreat(progress); }
    [[nodiscard]] bool wantsGvt(const Progress& progress) const override { return inner_->wantsGvt(progress); }
    void joinedRound() override { inner_->joinedRound(); }
    void observe(const Pulse& all) override { inner_->observe(all); }
    [[nodiscard]] std::optional<Ticks> window() const override { return inner_->window(); }

private:
    void keep(const Example& example);
    [[nodiscard]] auto keeper() {
        return [this](const Example& example) { keep(example); };
    }

    std::unique_ptr<Throttle> inner_;
    bool innerNeedsNews_ = false;
    std::size_t most_;
    Senses senses_;
    PendingSteps pending_;
    Timestamp gvt_; // at the last step
    std::vector<Example> sample_;
    std::uint64_t seen_ = 0;
    std::mt19937_64 random_;
};

} // namespace vsim::kernel::neural
