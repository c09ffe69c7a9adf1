// Time Warp with LPs that may migrate. Worker 0 takes a census when the balancer wants one, and sends out its plan.
#pragma once

#include "kernel/migration/census_taker.h"
#include "kernel/migration/mover.h"

namespace vsim::kernel {

class BalancedEngine final : public Engine {
public:
    BalancedEngine(std::uint32_t worker, const Application& application, const Options& options, Atlas& atlas,
                   const Limits& limits, Workshop& shop, Gvt& gvt);

    void load(const Application& application) override;
    Effort runSteps(Effort effort, bool mayRunAhead) override;
    void receive(const Packet& packet) override;
    [[nodiscard]] Timestamp next() const override {
        return mover_.isMoving() ? std::min(lps_.next(), mover_.floor()) : lps_.next();
    }
    Timestamp earliestStop() override { return lps_.earliestStop(); }
    void joinedRound() override {
        lps_.joinedRound();
        plansAtJoining_ = mover_.plansAdopted();
    }
    void reporting(Report& own) override;
    void roundEnded(const Report& all) override;
    [[nodiscard]] bool wantsGvt() const override { return mover_.isMoving() || lps_.wantsGvt(); }
    [[nodiscard]] bool defersGvt() const override { return lps_.defersGvt(); }
    [[nodiscard]] bool collectionIsCheap() const override { return lps_.collectionIsCheap(); }
    void collectFossils(bool last) override { lps_.collectFossils(last); }
    const Lp& committedLp(std::uint32_t slot) override { return lps_.committedLp(slot); }

private:
    void adoptPlan();
    Answer answer(Timestamp horizon);
    void survey(const Moment& moment);
    void plan();
    void tellOthers(PacketKind kind, Bytes body);

    std::uint32_t worker_;
    std::uint32_t workers_;
    Workshop& shop_;
    Gvt& gvt_;
    LpSet lps_;
    Mover mover_;
    std::vector<Move> nextPlan_;
    std::uint32_t plansAtJoining_ = 0;
    double loading_ = 0;

    // The rest are worker 0's.
    std::optional<CensusTaker> taker_;
    std::uint64_t rounds_ = 0;
    std::optional<double> plannedAt_;
    double planDelay_ = 0;
    double censusCost_ = 0;
    double spentOnCensus_ = 0;
};

} // namespace vsim::kernel
