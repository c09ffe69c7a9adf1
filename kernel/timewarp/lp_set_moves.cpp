// How LPs leave a worker and join one.
#include "kernel/timewarp/lp_set.h"

namespace vsim::kernel {

std::vector<LpSet::Emigrant> LpSet::depart(std::span<const Move> moves, const Placement& during) {
    std::vector<std::uint32_t> slots;
    for (const Move& move : moves)
        if (const auto [worker, slot] = placement_->of(move.lp); worker == worker_) slots.push_back(slot);
    if (!slots.empty()) {
        // Else an LP would have to cancel from afar what is held here, or what it has sent to a neighbour.
        if (needs_.heldMessages) takeBackToGvt();
        for (const std::uint32_t slot : slots) {
            lps_[slot].prepareToLeave(shop_);
            agenda_.set(slot, lps_[slot].next());
        }
        sendAntiMessages();
        while (antechamber_.next() != Timestamp::never()) admitBatch();
        antechamber_.reopen();
    }

    std::vector<Emigrant> emigrants;
    emigrants.reserve(slots.size());
    for (const std::uint32_t slot : slots) emigrants.push_back(emigrate(slot));
    placement_ = &during;
    std::erase_if(unsettled_, [&](std::uint32_t slot) { return !lps_[slot].unsettled(); });
    std::erase_if(frozen_, [&](std::uint32_t slot) { return !lps_[slot].frozen(); });
    return emigrants;
}

LpSet::Emigrant LpSet::emigrate(std::uint32_t slot) {
    OptimisticLp& lp = lps_[slot];
    lp.recover(shop_);
    lp.collectFossils(shop_);
    Emigrant emigrant{.id = placement_->residents(worker_)[slot], .floor = lp.floor()};
    emigrant.lp = lp.pack(emigrant.luggage, shop_);
    for (const Envelope& message : lp.inbox().all()) {
        const Placement::Place sender = placement_->of(message.id.sender);
        if (sender.worker != worker_ || !lps_[sender.slot].reclaim(message.id)) message.payload.release(shop_.pool);
    }
    lp = {};
    agenda_.set(slot, Timestamp::never());
    --shop_.progress.lps;
    shop_.policies.checkpointing->forget(slot);
    shop_.policies.cancellation->forget(slot);
    shop_.policies.throttle->forget(slot);
    return emigrant;
}

void LpSet::moveTo(const Placement& after) {
    placement_ = &after;
    lps_.resize(after.residents(worker_).size());
    agenda_.growTo(lps_.size());
}

void LpSet::admit(LpId id, std::unique_ptr<Lp> lp, Bytes& luggage) {
    const std::uint32_t slot = placement_->of(id).slot;
    OptimisticLp& immigrant = lps_[slot];
    immigrant.start(id, slot, std::move(lp));
    immigrant.unpack(luggage, shop_);
    ++shop_.progress.lps;
    agenda_.set(slot, immigrant.next());
    if (immigrant.unsettled()) unsettled_.push_back(slot);
    if (immigrant.frozen()) frozen_.push_back(slot);
    shop_.progress.frontier = std::max(shop_.progress.frontier, immigrant.latestStep());
}

void LpSet::redeliver(PacketKind kind, const Address& address, Bytes payload) {
    const std::uint32_t worker = placement_->of(address.receiver).worker;
    if (worker == worker_)
        accept(kind, address, payload);
    else
        post(worker, kind, address, payload);
}

// Not before, since an anti-message must stay behind its message, which may have been waiting.
void LpSet::finishArrival() {
    sendAntiMessages();
}

} // namespace vsim::kernel
