#include "kernel/conservative/conservative_engine.h"

namespace vsim::kernel {
namespace {

// A worker that hears from nobody could run to the end alone, and fill the others' memory with its messages.
constexpr std::uint64_t mostBytesAhead = std::uint64_t{1} << 20;

// Idle workers cross a gap in time by one lookahead for each exchange of null messages, and GVT in one round. After
// this many promises with no step between them, a worker leaves the gap to GVT.
constexpr std::uint32_t mostIdlePromises = 16;

} // namespace

ConservativeEngine::ConservativeEngine(std::uint32_t worker, const Placement& placement, const Limits& limits,
                                       Workshop& shop, Gvt& gvt)
    : worker_(worker), placement_(placement), horizon_(limits.horizon()), shop_(shop), gvt_(gvt),
      timeline_(placement.residents(worker).size(), shop.pool) {}

void ConservativeEngine::load(const Application& application) {
    usesLookahead_ = placement_.workers() > 1 && (!application.finishes() || !application.mayStop());
    channels_ = std::make_unique<Channels>(application, placement_, worker_);
    for (const LpId id : placement_.residents(worker_))
        timeline_.load(placement_.of(id).slot, id, application.makeLp(id));
}

Effort ConservativeEngine::runSteps(Effort effort, bool mayRunAhead) {
    clear_ = channels_->clearUntil(shop_.progress.gvt);
    Effort spent = 0;
    while (spent < effort && !failure_) {
        const Timestamp now = timeline_.next();
        if (!mayRun(now, mayRunAhead)) break;
        spent += runStep(now);
    }
    if (failure_ && failedAt_ <= shop_.progress.gvt) std::rethrow_exception(failure_);
    if (spent != 0) idlePromises_ = 0;
    if (usesLookahead_) sendNullMessages();
    return spent;
}

inline bool ConservativeEngine::mayRun(Timestamp time, bool mayRunAhead) const {
    if (time >= horizon_ || time >= shop_.feed.end() || time > stop_) return false;
    if (time <= shop_.progress.gvt) return true;
    if (!mayRunAhead || bytesUncommitted_ >= mostBytesAhead) return false;
    // Records go first, since the next step may be one that only an interrupt ends.
    if (time <= othersFloor_ && records_.empty()) return true;
    return time < clear_ && usesLookahead_;
}

inline Effort ConservativeEngine::runStep(Timestamp now) {
    Step step;
    try {
        step = timeline_.runStep(now, shop_.stepper);
    } catch (...) {
        shop_.stepper.dropOutput();
        failure_ = std::current_exception();
        failedAt_ = now;
        return stepOverhead;
    }
    const auto bytes = static_cast<std::uint32_t>(
        std::min<std::uint64_t>(sizeof(UncommittedStep) + deliverOutput(now), mostBytesAhead));
    steps_.push({now, step.events, bytes, step.worth()});
    bytesUncommitted_ += bytes;
    shop_.counts.eventsExecuted += step.events;
    shop_.counts.loadCommitted = shop_.counts.loadExecuted += shop_.sampler.loadOf(step);
    shop_.work += step.work;
    shop_.charge += step.charge();
    return step.work + stepOverhead;
}

// Returns the bytes that are held here or have left.
inline std::size_t ConservativeEngine::deliverOutput(Timestamp now) {
    std::size_t bytes = 0;
    for (const auto& [address, payload] : shop_.stepper.messages()) {
        const auto [worker, slot] = placement_.of(address.receiver);
        if (worker == worker_) {
            timeline_.deliver(slot, address.id, payload);
            continue;
        }
        // Under way, it holds GVT at the step that sent it, so that channels are clear for a lookahead beyond GVT.
        gvt_.send(worker, PacketKind::Message, bytesOf(address), payload.bytes(), now.after(0));
        othersFloor_ = std::min(othersFloor_, address.id.due());
        dueSinceReport_ = std::min(dueSinceReport_, address.id.due());
        bytes += sizeof address + payload.bytes().size();
        payload.release(shop_.pool);
        ++shop_.counts.messagesSent;
    }
    for (const HeldRecord& record : shop_.stepper.records()) {
        records_.push(record);
        bytes += sizeof record + record.payload.bytes().size();
        if (record.id.stops) stop_ = now;
    }
    return bytes;
}

void ConservativeEngine::sendNullMessages() {
    if (idlePromises_ >= mostIdlePromises) return;
    const std::uint32_t sent = channels_->promise(std::min(next(), clear_), shop_.progress.gvt, gvt_);
    shop_.counts.nullMessages += sent;
    if (sent != 0) ++idlePromises_;
}

void ConservativeEngine::receive(const Packet& packet) {
    Bytes body = packet.body;
    if (packet.header.kind == PacketKind::NullMessage) {
        channels_->receiveNullMessage(body);
        return;
    }
    const auto address = takeFront<Address>(body);
    if (address.id.due() < clear_) throw std::logic_error("a message arrived on a channel that was known to be clear");
    timeline_.deliver(placement_.of(address.receiver).slot, address.id, Payload(body, shop_.pool));
}

void ConservativeEngine::reporting(Report& /*own*/) {
    reportedNext_ = next();
    dueSinceReport_ = Timestamp::never();
}

void ConservativeEngine::roundEnded(const Report& all) {
    const Timestamp othersNext = reportedNext_ == all.next ? all.runnerUp : all.next;
    othersFloor_ = std::min({othersNext, all.sent, all.stop, dueSinceReport_});
}

bool ConservativeEngine::wantsGvt() const {
    return 2 * bytesUncommitted_ >= mostBytesAhead || !mayRun(next(), true);
}

void ConservativeEngine::collectFossils(bool /*last*/) {
    const Timestamp gvt = shop_.progress.gvt;
    for (; !steps_.empty() && steps_.front().time < gvt; steps_.dropFront()) {
        const UncommittedStep& step = steps_.front();
        shop_.counts.eventsCommitted += step.events;
        shop_.counts.worthCommitted += step.worth;
        bytesUncommitted_ -= step.bytes;
    }
    for (; !records_.empty() && records_.front().id.time < gvt; records_.dropFront())
        shop_.certainRecords.push(records_.front());
    shop_.feed.discardBefore(gvt);
    idlePromises_ = 0;
}

} // namespace vsim::kernel
