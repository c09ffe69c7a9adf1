// What a worker does for those throttles that need more than a yes or no to its next step.
#include "kernel/timewarp/lp_set.h"

namespace vsim::kernel {

void LpSet::retreat() {
    const Throttle::Retreat retreat = shop_.policies.throttle->retreat(shop_.progress);
    if (retreat == Throttle::Retreat::LaterHalf) takeBackSteps();
    if (retreat == Throttle::Retreat::ToGvt) takeBackToGvt();
}

// The others are asked in their turn, but not all of a great many each time.
bool LpSet::passOver(std::uint32_t slot) {
    constexpr std::size_t mostPassedOver = 8;
    if (passedOver_.size() == mostPassedOver || lps_.size() == 1) return false;
    passedOver_.push_back(slot);
    agenda_.set(slot, Timestamp::never());
    admitMessages();
    return true;
}

void LpSet::recallPassedOver() {
    for (const std::uint32_t slot : passedOver_) agenda_.set(slot, lps_[slot].next());
    passedOver_.clear();
}

bool LpSet::holdsBack(const Address& address, Bytes payload) {
    if (address.id.sent() <= shop_.progress.gvt || shop_.policies.throttle->mayLeave(shop_.progress)) return false;
    dock_.hold(address, payload);
    shop_.progress.eventHorizon = dock_.earliestDue();
    return true;
}

bool LpSet::cancelHeld(const Address& address) {
    const bool wasHeld = dock_.cancel(address);
    shop_.progress.eventHorizon = dock_.earliestDue();
    return wasHeld;
}

// A step at GVT is certain only once it has run: until then lazy cancellation may hold what an undone one sent.
void LpSet::releaseCertainMessages() {
    const Timestamp gvt = shop_.progress.gvt;
    const Timestamp end = gvt == Timestamp::never() ? gvt : std::min(gvt.after(0), nextStep());
    dock_.releaseBefore(
        end, [&](const Address& address, Bytes payload) { redeliver(PacketKind::Message, address, payload); });
    shop_.progress.eventHorizon = dock_.earliestDue();
    sendAntiMessages();
}

} // namespace vsim::kernel
