#include "kernel/machines/machines.h"

namespace vsim::kernel {
namespace {

void add(Counts& total, const Counts& counts) {
    for (const auto member :
         {&Counts::eventsCommitted, &Counts::eventsExecuted, &Counts::eventsRolledBack, &Counts::rollbacks,
          &Counts::checkpoints, &Counts::stepsExecuted, &Counts::stepsTakenBack, &Counts::messagesRepeated,
          &Counts::messagesNotRepeated, &Counts::turnsToLazy, &Counts::turnsToAggressive, &Counts::messagesSent,
          &Counts::antiMessagesSent, &Counts::nullMessages, &Counts::forecasts})
        total.*member += counts.*member;
    total.worthCommitted += counts.worthCommitted;
}

} // namespace

Statistics conclude(std::span<const Worker* const> workers) {
    for (const Worker* worker : workers)
        if (worker->failure()) std::rethrow_exception(worker->failure());

    const Worker& first = *workers.front();
    Statistics statistics{.ending = first.ending(), .gvtRounds = first.gvtRounds()};
    for (const Summary& summary : first.summaries()) {
        if (!summary.failure.empty()) throw std::runtime_error(summary.failure);
        const auto rank = static_cast<std::uint32_t>(statistics.workers.size() / workers.size());
        statistics.workers.push_back({rank, summary.counts});
        add(statistics.total, summary.counts);
    }
    return statistics;
}

} // namespace vsim::kernel
