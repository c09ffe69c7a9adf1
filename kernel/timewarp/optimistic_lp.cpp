#include "kernel/timewarp/optimistic_lp.h"

#include <utility>

namespace vsim::kernel {
namespace {

// In instructions. Each further attempt gets eight times as many.
constexpr std::uint64_t firstBudget = 100'000;

std::size_t bytesOfCheckpoint(const Buffer* checkpoint) {
    return checkpoint ? sizeof(Buffer) + checkpoint->size() : 0;
}

} // namespace

std::optional<float> OptimisticLp::runStep(Timestamp now, Workshop& shop) {
    recover(shop);
    const bool timed = untilCheckpoint_.timed && !checkpoint_;
    if (timed) shop.sampler.beforeSaving();
    Buffer* checkpoint = checkpointIfDue(now, shop);
    if (timed) shop.sampler.afterSaving();

    const Step step =
        now > shop.progress.gvt ? speculate(now, shop) : shop.stepper.run(*lp_, owner_.id, inbox_, now, std::nullopt);
    if (step.abandoned) {
        shop.work += step.work;
        shop.charge += step.charge();
        ++abandonments_;
        shop.stepper.dropOutput();
        inbox_.unreadFrom(now);
        exchangeCheckpoint(checkpoint, shop);
        feedBlockEnd_ = {}; // the next step may be in an earlier block
        stale_ = true;
        return std::nullopt;
    }
    if (timed && checkpoint)
        shop.policies.checkpointing->observe(owner_.slot, shop.sampler.afterStep(checkpoint->size(), step));
    remember(now, step, checkpoint, shop);
    return steps_.back().load;
}

// A state that will be undone may be nonsense, so an exception counts only when the step has become certain.
inline Step OptimisticLp::speculate(Timestamp now, Workshop& shop) {
    try {
        return shop.stepper.run(*lp_, owner_.id, inbox_, now, firstBudget << (3 * abandonments_));
    } catch (...) {
        abandonments_ = mostAbandonments;
        return {.abandoned = true};
    }
}

inline void OptimisticLp::remember(Timestamp now, const Step& step, Buffer* checkpoint, Workshop& shop) {
    std::size_t bytes = sizeof(PastStep) + bytesOfCheckpoint(checkpoint);
    for (const Message& message : shop.stepper.input()) bytes += sizeof(Envelope) + message.payload.size();
    for (const Outgoing& message : shop.stepper.messages()) bytes += Outbox::bytesFor(message.payload);
    for (const HeldRecord& record : shop.stepper.records()) {
        records_.push(record);
        frozen_ = frozen_ || record.id.stops;
        bytes += 2 * (sizeof record + record.payload.bytes().size()); // here, and on its way to being committed
    }
    bytes = std::min<std::size_t>(bytes, std::numeric_limits<std::uint32_t>::max());
    const float load = shop.sampler.loadOf(step);
    *steps_.extend() = {now.tick,
                        wake_.tick,
                        now.delta,
                        wake_.delta,
                        checkpoint,
                        step.events,
                        static_cast<float>(step.worth()),
                        load,
                        static_cast<std::uint32_t>(bytes)};
    latest_ = now;
    wake_ = step.wake;
    abandonments_ = 0;
    spend(step, shop);
    profile_.effort += step.work + stepOverhead;
    profile_.loadExecuted += load;
    shop.counts.loadExecuted += load;
    ++profile_.steps;
    shop.memory.take(bytes);
    shop.progress.bytesUncommitted += bytes;
    ++shop.progress.stepsUncommitted;
    shop.counts.eventsExecuted += step.events;
}

inline Buffer* OptimisticLp::checkpointIfDue(Timestamp now, Workshop& shop) {
    if (!checkpoint_ && untilCheckpoint_.steps != 0 && untilCheckpoint_.effort != 0 && now < feedBlockEnd_)
        return nullptr;
    // A step at GVT is never undone, so its checkpoint would only serve those after it.
    if (shop.memory.tight() && now <= shop.progress.gvt) {
        dropCheckpoint(shop);
        untilCheckpoint_.steps = 0;
        return nullptr;
    }
    Buffer* checkpoint = checkpoint_ ? exchangeCheckpoint(nullptr, shop) : save(shop);
    startInterval(now, shop);
    return checkpoint;
}

inline Buffer* OptimisticLp::save(Workshop& shop) {
    Buffer* checkpoint = shop.pool.take(profile_.stateBytes);
    if (lp_->checkpoint(*checkpoint)) incremental_ = true;
    shop.progress.stateBytes += checkpoint->size() - std::exchange(profile_.stateBytes, checkpoint->size());
    shop.bytesSaved += checkpoint->size();
    ++shop.counts.checkpoints;
    ++profile_.checkpoints;
    return checkpoint;
}

Buffer* OptimisticLp::exchangeCheckpoint(Buffer* checkpoint, Workshop& shop) {
    shop.memory.take(bytesOfCheckpoint(checkpoint));
    shop.memory.give(bytesOfCheckpoint(checkpoint_));
    return std::exchange(checkpoint_, checkpoint);
}

void OptimisticLp::dropCheckpoint(Workshop& shop) {
    if (checkpoint_) shop.pool.give(exchangeCheckpoint(nullptr, shop));
}

inline void OptimisticLp::startInterval(Timestamp now, Workshop& shop) {
    untilCheckpoint_ = shop.policies.checkpointing->interval(owner_.slot, profile_);
    if (now >= feedBlockEnd_) feedBlockEnd_ = shop.feed.blockAt(now).end;
}

inline void OptimisticLp::spend(const Step& step, Workshop& shop) {
    untilCheckpoint_.steps -= std::min(untilCheckpoint_.steps, 1U);
    untilCheckpoint_.effort -= std::min<Effort>(untilCheckpoint_.effort, step.work + stepOverhead);
    shop.work += step.work;
    shop.charge += step.charge();
}

void OptimisticLp::rollBack(Timestamp time, Workshop& shop) {
    if (time < shop.progress.gvt) throw std::logic_error("a straggler arrived from before GVT");
    if (!stale_) {
        ++shop.counts.rollbacks;
        profile_.noteRollback();
    }
    if (latest_ >= shop.progress.frontier) shop.progress.frontier = time;
    undoSteps(time, shop);
    for (; !records_.empty() && records_.back().id.time >= time; records_.dropBack())
        records_.back().payload.release(shop.pool);
    outbox_.undo(time, shop.policies.cancellation->fate(owner_.slot), owner_, shop);
    inbox_.unreadFrom(time);
    feedBlockEnd_ = {};
    stale_ = true;
    frozen_ = false;
    abandonments_ = 0;
}

void OptimisticLp::undoSteps(Timestamp time, Workshop& shop) {
    Buffer* checkpoint = exchangeCheckpoint(nullptr, shop);
    const std::size_t stepsBefore = steps_.size();
    double load = 0;
    for (; !steps_.empty() && steps_.back().time() >= time; steps_.dropBack()) {
        const PastStep& step = steps_.back();
        if (checkpoint) {
            if (incremental_) lp_->rewind(*checkpoint);
            shop.pool.give(checkpoint);
        }
        checkpoint = step.checkpoint;
        wake_ = {step.wakeTick, step.wakeDelta};
        shop.memory.give(step.bytes);
        shop.progress.bytesUncommitted -= step.bytes;
        --shop.progress.stepsUncommitted;
        ++shop.progress.stepsUndone;
        ++profile_.stepsUndone;
        load += step.load;
        shop.counts.eventsRolledBack += step.events;
    }
    exchangeCheckpoint(checkpoint, shop);
    latest_ = steps_.empty() ? Timestamp{} : steps_.back().time();
    shop.policies.throttle->undone({time, owner_.slot}, stepsBefore - steps_.size(), load);
}

void OptimisticLp::restoreAndCoast(Workshop& shop) {
    stale_ = false;
    if (checkpoint_) {
        lp_->restore(*checkpoint_);
        return;
    }
    const PastStep* step = &steps_.back();
    while (!step->checkpoint) --step;
    lp_->restore(*step->checkpoint);
    inbox_.unreadFrom(step->time());
    startInterval(step->time(), shop);
    for (; step != steps_.end(); ++step) {
        spend(shop.stepper.run(*lp_, owner_.id, inbox_, step->time(), std::nullopt), shop);
        shop.stepper.dropOutput();
        ++profile_.stepsCoasted;
    }
}

void OptimisticLp::collectFossils(Workshop& shop) {
    const Timestamp gvt = shop.progress.gvt;
    // Of the steps before which a rollback can end, the first decides which checkpoint must be kept.
    std::size_t base = 0;
    for (; committed_ < steps_.size(); ++committed_) {
        const PastStep& step = steps_[committed_];
        if (step.checkpoint) base = committed_;
        if (step.time() >= gvt) break;
        shop.counts.eventsCommitted += step.events;
        shop.counts.worthCommitted += step.worth;
        shop.counts.loadCommitted += step.load;
        profile_.loadCommitted += step.load;
        shop.progress.bytesUncommitted -= step.bytes;
        --shop.progress.stepsUncommitted;
        ++shop.progress.stepsCommitted;
    }
    const bool nextStepSaves = checkpoint_ || (!stale_ && untilCheckpoint_.steps == 0);
    if (!hasUncommittedSteps() && nextStepSaves) base = steps_.size();
    if (base > 0) dropStepsBefore(base, shop);

    outbox_.commit(gvt, shop.pool);
    for (; !records_.empty() && records_.front().id.time < gvt; records_.dropFront())
        shop.certainRecords.push(records_.front());
}

inline void OptimisticLp::dropStepsBefore(std::size_t index, Workshop& shop) {
    inbox_.discardBefore(index < steps_.size() ? steps_[index].time() : Timestamp::never(), shop.pool);
    for (const PastStep& step : std::span(steps_.begin(), index)) {
        if (step.checkpoint) shop.pool.give(step.checkpoint);
        shop.memory.give(step.bytes);
    }
    steps_.dropFront(index);
    committed_ -= index;
}

void OptimisticLp::listStepsAfter(Timestamp time, std::vector<Timestamp>& times) const {
    for (const PastStep* step = steps_.end(); step != steps_.begin() && step[-1].time() > time; --step)
        times.push_back(step[-1].time());
}

void OptimisticLp::takeBack(Timestamp time, Workshop& shop) {
    if (time <= latest_) rollBack(time, shop);
    outbox_.cancelUndone(owner_, shop);
}

void OptimisticLp::shed(Workshop& shop) {
    if (unsettled()) return;
    dropCheckpoint(shop);
    untilCheckpoint_.steps = 0;
    dropStepsBefore(steps_.size(), shop);
}

std::size_t OptimisticLp::spareBytes() const {
    return inbox_.spareBytes() + steps_.spareBytes() + outbox_.spareBytes() + records_.spareBytes();
}

void OptimisticLp::trim() {
    inbox_.trim();
    steps_.trim();
    outbox_.trim();
    records_.trim();
}

} // namespace vsim::kernel
