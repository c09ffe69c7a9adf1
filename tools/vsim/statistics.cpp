#include "tools/vsim/statistics.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <span>

namespace vsim::cli {
namespace {

using Json = nlohmann::ordered_json;

Json eventsOf(const kernel::Counts& counts) {
    return {{"committed", counts.eventsCommitted},
            {"executed", counts.eventsExecuted},
            {"rolled_back", counts.eventsRolledBack}};
}

double meanCheckpointInterval(const kernel::Counts& counts) {
    if (counts.checkpoints == 0) return 0;
    return static_cast<double>(counts.stepsExecuted) / static_cast<double>(counts.checkpoints);
}

Json timeOf(std::span<const kernel::WorkerStatistics> workers) {
    const auto sum = [&](double kernel::TimeSpent::* part) {
        double total = 0;
        for (const kernel::WorkerStatistics& worker : workers) total += worker.time.*part;
        return total;
    };
    return {{"committed", sum(&kernel::TimeSpent::committed)},
            {"undone", sum(&kernel::TimeSpent::undone)},
            {"blocked", sum(&kernel::TimeSpent::blocked)},
            {"overhead", sum(&kernel::TimeSpent::overhead)}};
}

Json trafficOf(const kernel::WorkerStatistics& worker) {
    Json receivers = Json::array();
    Json counts = Json::array();
    for (const auto& [to, messages] : worker.traffic) {
        receivers.push_back(to);
        counts.push_back(messages);
    }
    return {{"to", std::move(receivers)}, {"messages", std::move(counts)}};
}

Json seriesOf(const kernel::Statistics& run, double tick) {
    const auto share = [](double value) { return std::round(value * 1000) / 1000; };
    Json series = Json::array();
    for (const kernel::Stretch& stretch : run.series) {
        Json load = Json::array();
        for (const double each : stretch.load) load.push_back(share(each));
        series.push_back({{"time", stretch.time},
                          {"gvt", static_cast<double>(stretch.gvt) * tick},
                          {"window", stretch.window ? Json(static_cast<double>(*stretch.window) * tick) : Json()},
                          {"efficiency", share(stretch.efficiency)},
                          {"migrations", stretch.migrations},
                          {"load", std::move(load)},
                          {"events", stretch.events}});
    }
    return series;
}

} // namespace

std::string statisticsJson(const Preparation& preparation, const kernel::Statistics& run,
                           const std::optional<Checks>& checks) {
    Json json{
        {"schema", 1},
        {"sync", kernel::nameOf(run.sync)},
        {"design",
         {{"nets", preparation.nets},
          {"gates", preparation.gates},
          {"processes", preparation.processes},
          {"lps", run.lps}}},
        {"events", eventsOf(run.total)},
        {"rollbacks", run.total.rollbacks},
        {"checkpoints", run.total.checkpoints},
        {"checkpoint_interval", meanCheckpointInterval(run.total)},
        {"cancellation",
         {{"hits", run.total.messagesRepeated},
          {"misses", run.total.messagesNotRepeated},
          {"to_lazy", run.total.turnsToLazy},
          {"to_aggressive", run.total.turnsToAggressive}}},
        {"steps_taken_back", run.total.stepsTakenBack},
        {"history_bytes", run.total.mostHistory},
        {"migrations", run.total.migrations},
        {"gvt_rounds", run.gvtRounds},
        {"messages",
         {{"sent", run.total.messagesSent},
          {"anti", run.total.antiMessagesSent},
          {"null", run.total.nullMessages},
          {"forecasts", run.total.forecasts}}},
        {"seconds",
         {{"load", preparation.loadSeconds}, {"partition", preparation.partitionSeconds}, {"simulate", run.seconds}}},
        {"time", timeOf(run.workers)},
        {"workers", Json::array()},
    };
    for (const kernel::WorkerStatistics& worker : run.workers)
        json["workers"].push_back({{"rank", worker.rank},
                                   {"events", eventsOf(worker.counts)},
                                   {"rollbacks", worker.counts.rollbacks},
                                   {"migrations", worker.counts.migrations},
                                   {"time", timeOf({&worker, 1})},
                                   {"traffic", trafficOf(worker)}});
    if (run.machine)
        json["machine"] = {{"processors", run.machine->processors},
                           {"makespan", run.machine->makespan},
                           {"speedup", run.machine->speedup}};
    if (checks)
        json["checks"] = {{"vectors", checks->vectors},
                          {"wrong_vectors", checks->wrongVectors},
                          {"values", checks->values},
                          {"assertions", checks->assertions}};
    json["series"] = seriesOf(run, preparation.tick);
    return json.dump(2) + '\n';
}

Checks checksIn(std::string_view json) {
    const Json all = Json::parse(json, nullptr, false);
    if (!all.contains("checks")) return {};
    const Json& checks = all["checks"];
    return {checks.at("vectors"), checks.at("wrong_vectors"), checks.at("values"), checks.at("assertions")};
}

} // namespace vsim::cli
