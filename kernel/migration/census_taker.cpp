#include "kernel/migration/census_taker.h"

namespace vsim::kernel {

CensusTaker::CensusTaker(const Application& application, std::uint32_t workers, const Options& options)
    : costs_(options.machine ? std::optional(options.costs) : std::nullopt), workers_(workers),
      lps_(application.lpCount()) {
    constexpr double realMessageCost = 25;
    census_.messageCost = costs_ ? costs_->send + costs_->latency : realMessageCost;
    constexpr double millisecond = 1e5;
    census_.leastInterval = costs_ ? 0 : millisecond;
    census_.workers.resize(workers);
    census_.lps.resize(lps_.size());
    for (std::uint32_t lp = 0; lp < lps_.size(); ++lp) census_.lps[lp].mayMigrate = application.mayMigrate(LpId{lp});
}

// A plan takes hold about one interval from now, and serves the one after.
Timestamp CensusTaker::open(const Moment& moment) {
    open_ = true;
    answers_ = 0;
    census_.traffic.clear();
    census_.steps = 0;
    const Ticks advance = moment.gvt.tick - std::exchange(census_.moment, moment).gvt.tick;
    return moment.gvt.after(advance + 1).after(advance + 1);
}

void CensusTaker::add(const Answer& answer) {
    ++answers_;
    const WorkerReading before = std::exchange(workers_[answer.worker.worker], answer.worker);
    WorkerLoad& worker = census_.workers[answer.worker.worker];
    worker = {.elapsed = answer.worker.now - before.now};
    worker.busy = std::max(worker.elapsed - (answer.worker.idle - before.idle), 0.0);
    for (const LpReading& reading : answer.lps) {
        const auto index = static_cast<std::uint32_t>(reading.lp);
        const LpReading last = std::exchange(lps_[index], reading);
        LpLoad& lp = census_.lps[index];
        lp.worker = answer.worker.worker;
        lp.next = reading.next;
        lp.executed = reading.executed - last.executed;
        lp.committed = reading.committed - last.committed;
        lp.backlog = reading.backlog;
        worker.executed += lp.executed;
        worker.committed += lp.committed;
    }
    census_.steps += static_cast<double>(answer.worker.stepsCommitted - before.stepsCommitted);
    census_.traffic.insert(census_.traffic.end(), answer.traffic.begin(), answer.traffic.end());
}

Census& CensusTaker::close() {
    open_ = false;
    if (!costs_) measureMoves();
    for (std::size_t lp = 0; lp < lps_.size(); ++lp)
        census_.lps[lp].moveCost = costs_ ? costs_->migrate : *timePerBulk_ * Removals::bulkOf(lps_[lp].stateBytes);
    return census_;
}

// Until an LP has moved, moving one is taken to cost what making it did.
void CensusTaker::measureMoves() {
    Removals all;
    double loading = 0;
    for (const WorkerReading& worker : workers_) {
        all.time += worker.removals.time;
        all.bulk += worker.removals.bulk;
        loading += worker.loading;
    }
    if (!timePerBulk_) {
        double bulk = 0;
        for (const LpReading& lp : lps_) bulk += Removals::bulkOf(lp.stateBytes);
        timePerBulk_ = loading / bulk;
    }
    const Removals before = std::exchange(removals_, all);
    if (all.bulk > before.bulk)
        timePerBulk_ = (*timePerBulk_ + (all.time - before.time) / (all.bulk - before.bulk)) / 2;
}

} // namespace vsim::kernel
