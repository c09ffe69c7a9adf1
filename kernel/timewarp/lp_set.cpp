#include "kernel/timewarp/lp_set.h"

namespace vsim::kernel {

LpSet::LpSet(std::uint32_t worker, const Placement& placement, const Limits& limits, Workshop& shop, Gvt& gvt)
    : worker_(worker), placement_(&placement), horizon_(limits.horizon()), shop_(shop), gvt_(gvt),
      lps_(placement.residents(worker).size()), agenda_(lps_.size()),
      antechamber_(lps_.size(), shop.policies.scheduler->followsTime()), forecasts_(worker) {
    shop.progress.lps = lps_.size();
}

void LpSet::load(const Application& application) {
    finishes_ = application.finishes();
    shop_.policies.throttle->start({worker_, &application, this, &shop_.timesheet.clock()});
    needs_ = shop_.policies.throttle->needs();
    forecasting_ = application.isClocked() && needs_.forecasts;
    for (std::uint32_t slot = 0; const LpId id : placement_->residents(worker_)) {
        lps_[slot].start(id, slot, application.makeLp(id));
        ++slot;
    }
}

// Flattened, since a timestamp that is passed on through memory stalls the processor. What is rare is marked noinline.
[[gnu::flatten]] Effort LpSet::runSteps(Effort effort, bool mayRunAhead) {
    if (shop_.memory.auditIsDue(lps_.size())) audit();
    if (shop_.memory.full()) takeBackSteps();
    if (needs_.retreats) retreat();
    if (!dock_.empty()) releaseCertainMessages();

    const Timestamp bound = std::min(horizon_, shop_.feed.end());
    Effort spent = 0;
    admitMessages();
    while (spent < effort) {
        Agenda::Entry step = shop_.policies.scheduler->choose(agenda_, bound);
        if (step.time >= bound || !mayRun(step, mayRunAhead)) {
            const Agenda::Entry earliest = agenda_.first();
            if (earliest.time >= bound) break;
            if (earliest.slot == step.slot || !mayRun(earliest, mayRunAhead)) {
                if (needs_.passingOver && passOver(earliest.slot)) continue;
                break;
            }
            step = earliest;
        }
        const std::uint64_t workBefore = shop_.work;
        runStep(step);
        admitMessages();
        spent += shop_.work - workBefore + stepOverhead;
        if (forecasting_ && forecasts_.areDue(next())) break;
    }
    if (!passedOver_.empty()) recallPassedOver();
    if (!dock_.empty()) releaseCertainMessages();
    if (forecasting_) forecast(spent);
    return spent;
}

void LpSet::forecast(Effort spent) {
    if (forecasts_.areDue(next())) shop_.counts.forecasts += forecasts_.announce(next(), gvt_);
    shop_.counts.forecasts += forecasts_.announceProgress(next(), spent, gvt_);
}

inline bool LpSet::mayRun(const Agenda::Entry& step, bool mayRunAhead) {
    if (step.time <= shop_.progress.gvt) return true;
    return mayRunAhead && step.time <= forecasts_.horizon() && !shop_.memory.full() && !lps_[step.slot].awaitsGvt() &&
           shop_.policies.throttle->mayRun(step, shop_.progress);
}

inline void LpSet::runStep(const Agenda::Entry& step) {
    OptimisticLp& lp = lps_[step.slot];
    const bool listed = lp.unsettled();
    const std::optional<float> load = lp.runStep(step.time, shop_);
    if (needs_.news && load) shop_.policies.throttle->ran(step, *load, shop_.progress);
    if (!listed) unsettled_.push_back(step.slot);
    if (lp.frozen()) frozen_.push_back(step.slot);
    shop_.progress.frontier = std::max(shop_.progress.frontier, step.time);
    ++stepsSinceCollection_;

    for (const Outgoing& message : shop_.stepper.messages())
        if (!lp.hasUndoneMessages() || !repeats(message, step.slot)) deliver(message, step.slot);
    lp.expireUndoneMessages(shop_);
    agenda_.set(step.slot, lp.next());
    if (!shop_.antiMessages.empty()) sendAntiMessages();
}

inline void LpSet::deliver(const Outgoing& message, std::uint32_t sender) {
    const auto& [address, payload] = message;
    const auto [worker, slot] = placement_->of(address.receiver);
    traffic_.note(address.id.sender, address.receiver);
    if (worker == worker_) {
        if (!antechamber_.hold({address.id, slot, false, payload})) {
            lps_[slot].receive(address.id, payload, shop_);
            if (slot != sender) agenda_.set(slot, lps_[slot].next());
        }
    } else if (!needs_.heldMessages || !holdsBack(address, payload.bytes())) {
        post(worker, PacketKind::Message, address, payload.bytes());
        if (forecasting_ && worker != Placement::underWay)
            forecasts_.noteMessage(worker, address.id.sent(), shop_.progress.stepsExecuted());
    }
    lps_[sender].keep(message, worker == worker_, shop_);
}

bool LpSet::repeats(const Outgoing& message, std::uint32_t sender) {
    const bool stands = lps_[sender].repeats(message, shop_);
    if (stands) lps_[sender].keep(message, false, shop_);
    sendAntiMessages(sender);
    return stands;
}

void LpSet::post(std::uint32_t worker, PacketKind kind, const Address& address, Bytes payload) {
    if (worker == Placement::underWay) return waitingRoom_.hold(kind, address, payload);
    if (postbox_) return postbox_->post(kind, address, payload);
    gvt_.send(worker, kind, bytesOf(address), payload, address.id.due());
    ++(kind == PacketKind::Message ? shop_.counts.messagesSent : shop_.counts.antiMessagesSent);
}

[[gnu::flatten]] void LpSet::receive(const Packet& packet) {
    Bytes body = packet.body;
    if (packet.header.kind == PacketKind::Forecast) {
        if (shop_.counts.rollbacks != 0) forecasts_.receive(body); // until then its optimism has always been right
        return;
    }
    const auto address = takeFront<Address>(body);
    if (placement_->of(address.receiver).worker != worker_) return waitingRoom_.hold(packet.header.kind, address, body);
    if (forecasting_) forecasts_.noteArrival(placement_->of(address.id.sender).worker);
    accept(packet.header.kind, address, body);
    if (!shop_.antiMessages.empty()) sendAntiMessages();
}

void LpSet::accept(PacketKind kind, const Address& address, Bytes payload) {
    if (kind == PacketKind::AntiMessage) return annihilate(address, nobody);
    const std::uint32_t slot = placement_->of(address.receiver).slot;
    if (needs_.news) shop_.policies.throttle->arrived(slot, address.id);
    const Payload copy(payload, shop_.pool);
    shop_.memory.pass(sizeof(Envelope) + payload.size());
    if (antechamber_.hold({address.id, slot, false, copy})) return;
    lps_[slot].receive(address.id, copy, shop_);
    agenda_.set(slot, lps_[slot].next());
}

void LpSet::annihilate(const Address& address, std::uint32_t running) {
    const std::uint32_t slot = placement_->of(address.receiver).slot;
    if (antechamber_.hold({address.id, slot, true})) return;
    lps_[slot].annihilate(address.id, shop_);
    if (slot != running) lps_[slot].expireUndoneMessages(shop_);
    agenda_.set(slot, lps_[slot].next());
}

void LpSet::rollBackAll(Timestamp time) {
    for (const std::uint32_t slot : unsettled_) {
        if (lps_[slot].latestStep() < time) continue;
        lps_[slot].takeBack(time, shop_);
        agenda_.set(slot, lps_[slot].next());
    }
    sendAntiMessages();
}

// A local anti-message may cause more. They queue up here, so a cascade of any length needs no recursion.
void LpSet::sendAntiMessages(std::uint32_t running) {
    while (!shop_.antiMessages.empty()) {
        const Address address = shop_.antiMessages.front();
        shop_.antiMessages.dropFront();
        if (!dock_.empty() && cancelHeld(address)) continue;
        const std::uint32_t worker = placement_->of(address.receiver).worker;
        if (worker == worker_)
            annihilate(address, running);
        else
            post(worker, PacketKind::AntiMessage, address, {});
    }
}

// These LPs will run soon. Each pass fetches what the next needs, so the cache misses of a batch overlap.
[[gnu::flatten]] void LpSet::admitBatch() {
    const std::span<const Antechamber::Guest> batch = antechamber_.release();
    for (const auto& guest : batch) prefetch(&lps_[guest.slot], sizeof(OptimisticLp));
    for (const auto& guest : batch) lps_[guest.slot].prefetchForStep();
    for (const auto& guest : batch) {
        OptimisticLp& lp = lps_[guest.slot];
        if (guest.cancels) {
            lp.annihilate(guest.id, shop_);
            lp.expireUndoneMessages(shop_);
        } else {
            lp.receive(guest.id, guest.payload, shop_);
        }
        agenda_.set(guest.slot, lp.next());
    }
    sendAntiMessages();
}

void LpSet::reporting(Report& own) {
    const Progress& progress = shop_.progress;
    own.pulse = {.committed = static_cast<std::uint32_t>(progress.stepsCommitted),
                 .undone = static_cast<std::uint32_t>(progress.stepsUndone),
                 .uncommitted = static_cast<std::uint32_t>(progress.stepsUncommitted),
                 .lead = static_cast<float>(std::max(progress.frontier, progress.gvt).tick - progress.gvt.tick),
                 .time = shop_.timesheet.now()};
}

Timestamp LpSet::earliestStop() {
    std::erase_if(frozen_, [&](std::uint32_t slot) { return !lps_[slot].frozen(); });
    Timestamp earliest = Timestamp::never();
    for (const std::uint32_t slot : frozen_) earliest = std::min(earliest, lps_[slot].stop());
    return earliest;
}

[[gnu::flatten]] void LpSet::collectFossils(bool last) {
    shop_.counts.mostHistory = std::max(shop_.counts.mostHistory, shop_.progress.bytesUncommitted);
    Timestamp frontier;
    std::erase_if(unsettled_, [&](std::uint32_t slot) {
        OptimisticLp& lp = lps_[slot];
        lp.collectFossils(shop_);
        frontier = std::max(frontier, lp.latestStep());
        if (lp.hasUncommittedSteps()) return false;
        // Now, while the feed block for coasting forward is still there.
        if (!last || finishes_) lp.recover(shop_);
        if (shop_.memory.tight()) lp.shed(shop_);
        return true;
    });
    shop_.feed.discardBefore(shop_.progress.gvt);
    shop_.progress.frontier = frontier;
    stepsSinceCollection_ = 0;
}

} // namespace vsim::kernel
