#include "kernel/neural/tracer.h"

namespace vsim::kernel::neural {

void Tracer::start(const Workplace& workplace) {
    Throttle::start(workplace);
    inner_->start(workplace);
    innerNeedsNews_ = inner_->needs().news;
}

Throttle::Needs Tracer::needs() const {
    Needs needs = inner_->needs();
    needs.news = true;
    return needs;
}

void Tracer::arrived(std::uint32_t slot, const MessageId& message) {
    senses_.arrived(slot, message);
    if (innerNeedsNews_) inner_->arrived(slot, message);
}

void Tracer::ran(const Agenda::Entry& step, double load, const Progress& progress) {
    gvt_ = progress.gvt;
    pending_.add(step, senses_.inputsOf(step, gvt_, *workplace().lps), gvt_, keeper());
    senses_.ran(step, load);
    if (innerNeedsNews_) inner_->ran(step, load, progress);
}

void Tracer::undone(const Agenda::Entry& from, std::uint32_t steps, double load) {
    senses_.undone(from.slot, steps, workplace().lps->latestStepOf(from.slot));
    pending_.undo(from, keeper());
    inner_->undone(from, steps, load);
}

void Tracer::forget(std::uint32_t slot) {
    senses_.forget(slot);
    pending_.forget(slot, gvt_, keeper());
    inner_->forget(slot);
}

std::vector<Example> Tracer::takeTrace(const Progress& progress) {
    pending_.finish(progress.gvt, keeper());
    return std::move(sample_);
}

// Reservoir sampling.
void Tracer::keep(const Example& example) {
    if (++seen_ <= most_)
        sample_.push_back(example);
    else if (const std::uint64_t place = random_() % seen_; place < most_)
        sample_[place] = example;
}

} // namespace vsim::kernel::neural
