#include "kernel/token/token_engine.h"

#include "kernel/policies/aggressive_cancellation.h"
#include "kernel/token/token_ring.h"

namespace vsim::kernel {
namespace {

// A batch is its sender's retreat, as a clock's entry, and then any number of these.
struct BatchedMessage {
    Address address;
    Bytes clock;
    Bytes payload;

    void put(Buffer& out) const {
        putValue(out, address);
        putBytes(out, clock);
        putBytes(out, payload);
    }

    static BatchedMessage take(Bytes& in) { return {takeFront<Address>(in), takeBytes(in), takeBytes(in)}; }
};

} // namespace

TokenEngine::TokenEngine(std::uint32_t worker, const Placement& placement, const Limits& limits, Workshop& shop,
                         Gvt& gvt)
    : worker_(worker), placement_(placement), shop_(shop), gvt_(gvt), queue_(shop.pool),
      lps_(worker, placement, limits, shop, gvt), clock_(placement.workers()), cuts_(placement.workers()) {
    // The others drop the messages of undone steps unasked, so none can be left standing in the hope of a repeat.
    shop.policies.cancellation = std::make_unique<AggressiveCancellation>();
    lps_.divertTo(queue_);
}

Effort TokenEngine::runSteps(Effort effort, bool mayRunAhead) {
    const Effort spent = lps_.runSteps(effort, mayRunAhead);
    retreatIfUndone();
    return spent;
}

void TokenEngine::receive(const Packet& packet) {
    if (packet.header.kind == PacketKind::Batch)
        receiveBatch(packet.body);
    else
        lps_.receive(packet);
    retreatIfUndone();
}

// A worker reports when it takes its turn. Its own batch may roll it back.
void TokenEngine::reporting(Report& own) {
    if (!own.halted) {
        sendBatch();
        own.next = next();
        own.stop = earliestStop();
    }
    lps_.reporting(own);
}

void TokenEngine::roundEnded(const Report& all) {
    lps_.roundEnded(all);
    retreatIfUndone();
    std::erase_if(receipts_, [&](const Receipt& receipt) {
        if (receipt.address.id.sent() >= shop_.progress.gvt) return false;
        receipt.clock.release(shop_.pool);
        return true;
    });
}

void TokenEngine::sendBatch() {
    const Timestamp retreat = std::exchange(retreat_, Timestamp::never());
    cuts_.reset();
    cuts_.add(worker_, retreat);
    applyCuts();

    batch_.clear();
    putValue(batch_, DependencyClock::Entry{retreat.tick, retreat.delta, worker_});
    packMessages();
    applyCuts();
    // What a retreat cancels is due later. GVT must be able to reach it, or the same retreat could recur for ever.
    const Timestamp due = std::min(retreat == Timestamp::never() ? retreat : retreat.after(0), cuts_.earliest());
    if (due != Timestamp::never()) gvt_.send(TokenRing::everyone, PacketKind::Batch, batch_, {}, due);
}

// Stops at the first message that depends on a step which the batch itself undoes. The cuts that this leaves behind
// roll the worker back to before that message, and not to before any that was packed.
void TokenEngine::packMessages() {
    cuts_.reset();
    const std::span messages = queue_.sorted();
    if (messages.empty()) return;
    std::ranges::sort(receipts_, {}, [](const Receipt& receipt) { return receipt.address.id.due(); });
    clock_.reset();
    auto receipt = receipts_.begin();
    for (const auto& [address, payload] : messages) {
        for (; receipt != receipts_.end() && receipt->address.id.due() <= address.id.sent(); ++receipt)
            clock_.merge(receipt->clock.bytes());
        clock_.advance(worker_, address.id.sent());
        const Bytes clock = clock_.packed(shop_.progress.gvt);
        if (cuts_.sever(clock)) break;
        BatchedMessage{address, clock, payload.bytes()}.put(batch_);
        const std::uint32_t receiver = placement_.of(address.receiver).worker;
        cuts_.add(receiver, address.id.due());
        gvt_.postage().count(receiver);
        ++shop_.counts.messagesSent;
    }
    queue_.clear();
}

void TokenEngine::receiveBatch(Bytes batch) {
    const auto retreat = takeFront<DependencyClock::Entry>(batch);
    cuts_.reset();
    cuts_.add(retreat.worker, retreat.time());
    for (Bytes rest = batch; !rest.empty();) {
        const Address address = BatchedMessage::take(rest).address;
        cuts_.add(placement_.of(address.receiver).worker, address.id.due());
    }
    rollBack(cuts_.of(worker_));
    applyCuts();

    while (!batch.empty()) {
        const auto [address, clock, payload] = BatchedMessage::take(batch);
        if (placement_.of(address.receiver).worker != worker_) continue;
        receipts_.push_back({address, Payload(clock, shop_.pool)});
        delivery_.clear();
        putValue(delivery_, address);
        delivery_.insert(delivery_.end(), payload.begin(), payload.end());
        lps_.receive({{worker_, PacketKind::Message, 0}, delivery_});
    }
}

// Cancels the received messages that depend on undone steps, and undoes all that may have seen them.
void TokenEngine::applyCuts() {
    if (cuts_.earliest() == Timestamp::never()) return;
    const auto cancelled = std::ranges::partition(receipts_, [&](const Receipt& receipt) {
        return receipt.address.id.sent() < cuts_.earliest() || !cuts_.sever(receipt.clock.bytes());
    });
    Timestamp earliest = Timestamp::never();
    for (const Receipt& receipt : cancelled) earliest = std::min(earliest, receipt.address.id.due());
    rollBack(earliest);
    for (const Receipt& receipt : cancelled) {
        lps_.receive({{worker_, PacketKind::AntiMessage, 0}, bytesOf(receipt.address)});
        receipt.clock.release(shop_.pool);
    }
    receipts_.erase(cancelled.begin(), cancelled.end());
}

// The memory limit, a throttle or a straggler among the worker's own LPs has undone some steps. A cut cannot tell the
// others which, so all from that time on must go.
void TokenEngine::retreatIfUndone() {
    const Timestamp time = queue_.takeUndone();
    retreat_ = std::min(retreat_, time);
    rollBack(time);
}

void TokenEngine::rollBack(Timestamp time) {
    if (time == Timestamp::never()) return;
    lps_.rollBackAll(time);
    queue_.dropSentFrom(time);
    queue_.takeUndone();
}

} // namespace vsim::kernel
