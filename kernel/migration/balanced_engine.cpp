#include "kernel/migration/balanced_engine.h"

namespace vsim::kernel {

BalancedEngine::BalancedEngine(std::uint32_t worker, const Application& application, const Options& options,
                               Atlas& atlas, const Limits& limits, Workshop& shop, Gvt& gvt)
    : worker_(worker), workers_(atlas.workers()), shop_(shop), gvt_(gvt),
      lps_(worker, *atlas.latest(), limits, shop, gvt), mover_(worker, atlas, atlas.latest(), lps_, shop, gvt) {
    if (worker == 0) taker_.emplace(application, workers_, options);
    lps_.traffic().start(shop.progress.lps);
}

void BalancedEngine::load(const Application& application) {
    const double start = shop_.timesheet.now();
    lps_.load(application);
    loading_ = shop_.timesheet.now() - start;
}

Effort BalancedEngine::runSteps(Effort effort, bool mayRunAhead) {
    if (mover_.isMoving()) mover_.settle();
    return lps_.runSteps(effort, mayRunAhead);
}

void BalancedEngine::receive(const Packet& packet) {
    Bytes body = packet.body;
    switch (packet.header.kind) {
    case PacketKind::Survey: gvt_.send(0, PacketKind::Answer, answer(takeFront<Timestamp>(body)).packed()); break;
    case PacketKind::Answer: {
        const double start = shop_.timesheet.now();
        taker_->add(Answer::unpack(body));
        spentOnCensus_ += shop_.timesheet.now() - start;
        break;
    }
    case PacketKind::Plan:
        nextPlan_ = takeList<Move>(body);
        if (!gvt_.inRound()) adoptPlan();
        break;
    case PacketKind::Migrant: mover_.receiveMigrant(body); break;
    default: lps_.receive(packet);
    }
}

void BalancedEngine::reporting(Report& own) {
    lps_.reporting(own);
    own.migrating = mover_.isMoving();
    own.plans = plansAtJoining_;
}

// A plan leaves only here, so the round before it cannot have ended the run, and those after it know of it.
void BalancedEngine::roundEnded(const Report& all) {
    lps_.roundEnded(all);
    mover_.roundEnded(all);
    adoptPlan();
    ++rounds_;
    if (!taker_ || all.migrating) return;
    const Moment moment{shop_.progress.gvt, shop_.timesheet.now(), rounds_};
    if (plannedAt_) planDelay_ = moment.time - *std::exchange(plannedAt_, std::nullopt);
    if (taker_->isComplete())
        plan();
    else if (!taker_->isOpen() && shop_.policies.balancer->wantsCensus(moment))
        survey(moment);
}

// Only between rounds. One that had this worker's report already might pass the records of an LP that has left.
void BalancedEngine::adoptPlan() {
    if (!nextPlan_.empty()) mover_.adopt(std::exchange(nextPlan_, {}));
}

Answer BalancedEngine::answer(Timestamp horizon) {
    const double now = shop_.timesheet.now();
    Answer answer{
        .worker = {worker_, now, shop_.timesheet.idle(now), loading_, mover_.removals(), shop_.progress.stepsCommitted},
        .traffic = lps_.traffic().take()};
    answer.lps.reserve(shop_.progress.lps);
    for (std::uint32_t slot = 0; const LpId id : mover_.placement().residents(worker_)) {
        const OptimisticLp& lp = lps_.lp(slot++);
        if (lp.isVacant()) continue;
        const LpProfile& profile = lp.profile();
        answer.lps.push_back({id, static_cast<std::uint32_t>(lp.inbox().unreadBefore(horizon)), lp.next(),
                              profile.loadExecuted, profile.loadCommitted, profile.stateBytes});
    }
    return answer;
}

void BalancedEngine::survey(const Moment& moment) {
    const Timestamp horizon = taker_->open(moment);
    tellOthers(PacketKind::Survey, bytesOf(horizon));
    taker_->add(answer(horizon));
    spentOnCensus_ = shop_.timesheet.now() - moment.time;
}

void BalancedEngine::plan() {
    const double start = shop_.timesheet.now();
    Census& census = taker_->close();
    census.censusCost = censusCost_;
    census.planDelay = planDelay_;
    const std::vector<Move> moves = shop_.policies.balancer->plan(census);
    const double now = shop_.timesheet.now();
    // A thread that loses its core meanwhile would else put the next census far off.
    const double cost = spentOnCensus_ + now - start;
    censusCost_ = censusCost_ == 0 ? cost : std::min(cost, 1.25 * censusCost_);
    if (moves.empty()) return;
    plannedAt_ = now;
    Buffer body;
    putList(body, moves);
    tellOthers(PacketKind::Plan, body);
    mover_.adopt(moves);
}

void BalancedEngine::tellOthers(PacketKind kind, Bytes body) {
    for (std::uint32_t worker = 1; worker < workers_; ++worker) gvt_.send(worker, kind, body);
}

} // namespace vsim::kernel
