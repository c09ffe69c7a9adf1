// An LP and its history as bytes, for the way to another worker.
#include "kernel/timewarp/optimistic_lp.h"
#include "kernel/transport/packing.h"

namespace vsim::kernel {
namespace {

struct LuggageTag {
    Timestamp wake;
    Timestamp latest;
    LpProfile profile;
    std::size_t messages;
    std::size_t messagesRead;
    std::size_t records;
    std::size_t steps;
    std::uint32_t stepsCommitted;
    std::uint8_t abandonments;
    bool frozen;
};

} // namespace

// A step at GVT is never undone, and needs no checkpoint.
void OptimisticLp::prepareToLeave(Workshop& shop) {
    if (incremental_ && latest_ > shop.progress.gvt) rollBack(shop.progress.gvt.after(0), shop);
}

std::unique_ptr<Lp> OptimisticLp::pack(Buffer& out, Workshop& shop) {
    dropCheckpoint(shop);
    putValue(out, LuggageTag{wake_, latest_, profile_, inbox_.all().size(), inbox_.readCount(), records_.size(),
                             steps_.size(), committed_, abandonments_, frozen_});
    Buffer* const state = shop.pool.take(profile_.stateBytes);
    lp_->save(*state);
    putBytes(out, *state);
    shop.pool.give(state);
    shop.progress.stateBytes -= profile_.stateBytes;

    for (const Envelope& message : inbox_.all()) {
        putValue(out, message.id);
        putBytes(out, message.payload.bytes());
    }
    for (const HeldRecord& record : records_) {
        putValue(out, record.id);
        putBytes(out, record.payload.bytes());
        record.payload.release(shop.pool);
    }
    packSteps(out, shop);
    outbox_.pack(out, shop);
    return std::move(lp_);
}

// The next step takes a checkpoint, as the first of any LP does.
void OptimisticLp::unpack(Bytes& in, Workshop& shop) {
    const auto tag = takeFront<LuggageTag>(in);
    wake_ = tag.wake;
    latest_ = tag.latest;
    profile_ = tag.profile;
    committed_ = tag.stepsCommitted;
    abandonments_ = tag.abandonments;
    frozen_ = tag.frozen;
    const Payload state(takeBytes(in), shop.pool); // for its alignment
    lp_->restore(state.bytes());
    state.release(shop.pool);
    shop.progress.stateBytes += profile_.stateBytes;

    for (std::size_t count = 0; count < tag.messages; ++count) {
        const auto id = takeFront<MessageId>(in);
        inbox_.insert(id, Payload(takeBytes(in), shop.pool));
    }
    inbox_.markRead(tag.messagesRead);
    for (std::size_t count = 0; count < tag.records; ++count) {
        const auto id = takeFront<RecordId>(in);
        records_.push({id, Payload(takeBytes(in), shop.pool)});
    }
    steps_.extend(tag.steps);
    unpackSteps(in, shop);
    outbox_.unpack(in, shop);
}

// A step is counted by the worker that commits or undoes it.
void OptimisticLp::packSteps(Buffer& out, Workshop& shop) {
    for (std::size_t index = 0; PastStep step : steps_) {
        Buffer* const checkpoint = step.checkpoint;
        if (incremental_) step.checkpoint = nullptr;
        putValue(out, step);
        if (step.checkpoint) putBytes(out, *checkpoint);
        if (checkpoint) shop.pool.give(checkpoint);
        shop.memory.give(step.bytes);
        if (index++ < committed_) continue;
        shop.progress.bytesUncommitted -= step.bytes;
        --shop.progress.stepsUncommitted;
        shop.counts.eventsExecuted -= step.events;
        shop.counts.loadExecuted -= step.load;
    }
}

void OptimisticLp::unpackSteps(Bytes& in, Workshop& shop) {
    for (std::size_t index = 0; PastStep& step : steps_) {
        step = takeFront<PastStep>(in);
        if (step.checkpoint) {
            const Bytes bytes = takeBytes(in);
            step.checkpoint = shop.pool.take(bytes.size());
            step.checkpoint->assign(bytes.begin(), bytes.end());
        }
        shop.memory.take(step.bytes);
        if (index++ < committed_) continue;
        shop.progress.bytesUncommitted += step.bytes;
        ++shop.progress.stepsUncommitted;
        shop.counts.eventsExecuted += step.events;
        shop.counts.loadExecuted += step.load;
    }
}

} // namespace vsim::kernel
