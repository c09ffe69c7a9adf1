// The LPs of one worker: which runs next, where its messages go, and which have fossils.
#pragma once

#include "kernel/core/limits.h"
#include "kernel/timewarp/antechamber.h"
#include "kernel/timewarp/dock.h"
#include "kernel/timewarp/engine.h"
#include "kernel/timewarp/forecasts.h"
#include "kernel/timewarp/optimistic_lp.h"
#include "kernel/timewarp/placement.h"
#include "kernel/timewarp/postbox.h"
#include "kernel/timewarp/traffic_sample.h"
#include "kernel/timewarp/waiting_room.h"

#include <vector>

namespace vsim::kernel {

// Between two calls, every local consequence of a rollback has been carried out.
class LpSet final : public Engine, private LpView {
public:
    LpSet(std::uint32_t worker, const Placement& placement, const Limits& limits, Workshop& shop, Gvt& gvt);

    void load(const Application& application) override;
    Effort runSteps(Effort effort, bool mayRunAhead) override;
    void receive(const Packet& packet) override;
    [[nodiscard]] Timestamp next() const override {
        return std::min(nextStep(), justBefore(shop_.progress.eventHorizon));
    }
    Timestamp earliestStop() override;
    void joinedRound() override { shop_.policies.throttle->joinedRound(); }
    void reporting(Report& own) override;
    void roundEnded(const Report& all) override { shop_.policies.throttle->observe(all.pulse); }
    [[nodiscard]] bool wantsGvt() const override {
        return shop_.memory.tight() || shop_.policies.throttle->wantsGvt(shop_.progress);
    }
    [[nodiscard]] bool defersGvt() const override { return needs_.cycles; }

    // A collection visits every LP that has history.
    [[nodiscard]] bool collectionIsCheap() const override {
        return 2 * stepsSinceCollection_ >= unsettled_.size() || shop_.memory.full();
    }
    void collectFossils(bool last) override;
    const Lp& committedLp(std::uint32_t slot) override { return lps_[slot].committed(shop_); }

    // These two serve the warp-token protocol. The second undoes the steps of all LPs from `time` on.
    void divertTo(Postbox& postbox) { postbox_ = &postbox; }
    void rollBackAll(Timestamp time);

    // The rest serve balancing and migration, and are in lp_set_moves.cpp.

    [[nodiscard]] const OptimisticLp& lp(std::uint32_t slot) const { return lps_[slot]; }
    TrafficSample& traffic() { return traffic_; }
    WaitingRoom& waitingRoom() { return waitingRoom_; }

    struct Emigrant {
        LpId id;
        Timestamp floor; // how far GVT may go
        Buffer luggage;
        std::unique_ptr<Lp> lp;
    };

    // Packs up those of the `moves` that are here. From then on, mail for any of them goes to the waiting room.
    std::vector<Emigrant> depart(std::span<const Move> moves, const Placement& during);

    // Arrival takes these calls in turn, and no other may come between them.
    void moveTo(const Placement& after);
    void admit(LpId id, std::unique_ptr<Lp> lp, Bytes& luggage);
    void redeliver(PacketKind kind, const Address& address, Bytes payload);
    void finishArrival();

private:
    [[nodiscard]] LpId idOf(std::uint32_t slot) const override { return placement_->residents(worker_)[slot]; }
    [[nodiscard]] const LpProfile& profileOf(std::uint32_t slot) const override { return lps_[slot].profile(); }
    [[nodiscard]] Timestamp latestStepOf(std::uint32_t slot) const override { return lps_[slot].latestStep(); }
    [[nodiscard]] const Inbox& inboxOf(std::uint32_t slot) const override { return lps_[slot].inbox(); }

    [[nodiscard]] Timestamp nextStep() const { return std::min(agenda_.first().time, antechamber_.next()); }

    // These do what only some throttles need, and are in lp_set_throttling.cpp.
    void retreat();
    bool passOver(std::uint32_t slot);
    void recallPassedOver();
    bool holdsBack(const Address& address, Bytes payload);
    bool cancelHeld(const Address& address);
    void releaseCertainMessages();

    // The anti-messages that this causes are only queued.
    void accept(PacketKind kind, const Address& address, Bytes payload);
    void post(std::uint32_t worker, PacketKind kind, const Address& address, Bytes payload);
    Emigrant emigrate(std::uint32_t slot);

    [[gnu::noinline]] void forecast(Effort spent);
    bool mayRun(const Agenda::Entry& step, bool mayRunAhead);
    void runStep(const Agenda::Entry& step);
    void deliver(const Outgoing& message, std::uint32_t sender);
    [[gnu::noinline]] bool repeats(const Outgoing& message, std::uint32_t sender);
    // The LP in slot `running` has yet to deliver some of its step's messages.
    [[gnu::noinline]] void sendAntiMessages(std::uint32_t running = nobody);
    void annihilate(const Address& address, std::uint32_t running);

    void admitMessages() {
        while (antechamber_.mustRelease(agenda_.first().time)) admitBatch();
    }
    [[gnu::noinline]] void admitBatch();

    [[gnu::noinline]] void audit();
    [[gnu::noinline]] void takeBackSteps();
    void takeBackToGvt();
    void takeBackFrom(Timestamp time, const auto& slots);

    static constexpr std::uint32_t nobody = ~std::uint32_t{0};

    std::uint32_t worker_;
    const Placement* placement_;
    Timestamp horizon_;
    bool finishes_ = false; // the states are needed after the last collection
    Workshop& shop_;
    Gvt& gvt_;
    std::vector<OptimisticLp> lps_;
    Agenda agenda_;
    Antechamber antechamber_;
    Forecasts forecasts_;
    bool forecasting_ = false;
    Throttle::Needs needs_;
    Dock dock_;
    std::vector<std::uint32_t> passedOver_; // slots, off the agenda until runSteps() returns
    TrafficSample traffic_;
    WaitingRoom waitingRoom_;
    Postbox* postbox_ = nullptr;
    std::vector<std::uint32_t> unsettled_; // slots, each once
    std::vector<std::uint32_t> frozen_;    // slots; some may have thawed
    std::uint64_t stepsSinceCollection_ = 0;
    std::uint64_t nextTakeBack_ = 0; // in steps executed, which pay for the search
};

} // namespace vsim::kernel
