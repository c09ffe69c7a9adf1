#include "kernel/machines/machines.h"

namespace vsim::kernel {
namespace {

void add(Counts& total, const Counts& counts) {
    for (const auto member : {&Counts::eventsCommitted, &Counts::eventsExecuted, &Counts::eventsRolledBack,
                              &Counts::rollbacks, &Counts::checkpoints, &Counts::stepsExecuted, &Counts::stepsTakenBack,
                              &Counts::messagesRepeated, &Counts::messagesNotRepeated, &Counts::turnsToLazy,
                              &Counts::turnsToAggressive, &Counts::messagesSent, &Counts::antiMessagesSent,
                              &Counts::nullMessages, &Counts::forecasts, &Counts::migrations, &Counts::mostHistory})
        total.*member += counts.*member;
    for (const auto member : {&Counts::worthCommitted, &Counts::loadExecuted, &Counts::loadCommitted})
        total.*member += counts.*member;
}

Stretch stretchAt(std::size_t index, std::span<const Summary> summaries, double unit) {
    const LogEntry& first = summaries.front().log[index];
    Stretch stretch{.time = first.now * unit, .gvt = first.gvt.tick};
    std::vector<Ticks> windows;
    double committed = 0;
    double undone = 0;
    for (const Summary& summary : summaries) {
        const LogEntry before = index == 0 ? LogEntry{} : summary.log[index - 1];
        const LogEntry& entry = summary.log[index];
        const double elapsed = entry.now - before.now;
        stretch.load.push_back(elapsed > 0 ? std::clamp(1 - (entry.idle - before.idle) / elapsed, 0.0, 1.0) : 0);
        stretch.events.push_back(entry.eventsCommitted - before.eventsCommitted);
        stretch.migrations += entry.migrations - before.migrations;
        committed += static_cast<double>(stretch.events.back());
        undone += static_cast<double>(entry.eventsRolledBack - before.eventsRolledBack);
        if (entry.window) windows.push_back(*entry.window);
    }
    if (committed + undone > 0) stretch.efficiency = committed / (committed + undone);
    std::ranges::sort(windows);
    if (!windows.empty()) stretch.window = windows[windows.size() / 2];
    return stretch;
}

std::vector<Stretch> seriesOf(std::span<const Summary> summaries, double unit) {
    std::size_t entries = summaries.front().log.size();
    for (const Summary& summary : summaries) entries = std::min(entries, summary.log.size());
    std::vector<Stretch> series;
    series.reserve(entries);
    for (std::size_t index = 0; index < entries; ++index) series.push_back(stretchAt(index, summaries, unit));
    return series;
}

} // namespace

Statistics conclude(std::span<const Worker* const> workers, double unit) {
    for (const Worker* worker : workers)
        if (worker->failure()) std::rethrow_exception(worker->failure());

    const Worker& first = *workers.front();
    Statistics statistics{.ending = first.ending(), .gvtRounds = first.gvtRounds()};
    for (const Summary& summary : first.summaries()) {
        if (!summary.failure.empty()) throw std::runtime_error(summary.failure);
        const auto rank = static_cast<std::uint32_t>(statistics.workers.size() / workers.size());
        const LogEntry& last = summary.log.back();
        const TimeSpent time = TimeSpent::of(summary.counts, unit, (last.now - last.idle) * unit, last.now * unit);
        statistics.workers.push_back({rank, summary.counts, time, summary.traffic});
        add(statistics.total, summary.counts);
        statistics.trace.insert(statistics.trace.end(), summary.trace.begin(), summary.trace.end());
    }
    if (first.summaries().empty()) return statistics;
    statistics.reached = first.summaries().front().log.back().gvt.tick;
    statistics.series = seriesOf(first.summaries(), unit);
    return statistics;
}

} // namespace vsim::kernel
