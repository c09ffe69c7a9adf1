#include "tools/vsim/experiment/findings.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace vsim::cli {
namespace {

std::string ratioOrDash(std::optional<double> ratio) {
    return ratio ? fmt::format("{:.2f}", *ratio) : "-";
}

nlohmann::ordered_json jsonOf(const Finding& finding) {
    nlohmann::ordered_json json{
        {"method", finding.choice.name()},          {"parts", finding.partition.parts},
        {"cut_nets", finding.quality.cutNets},      {"imbalance", finding.quality.imbalance},
        {"replicated", finding.quality.replicated}, {"seconds", finding.seconds},
    };
    if (finding.workImbalance) json["work_imbalance"] = *finding.workImbalance;
    if (const auto& run = finding.onMachine) {
        json["messages"] = run->total.messagesSent;
        json["anti_messages"] = run->total.antiMessagesSent;
        json["rollbacks"] = run->total.rollbacks;
        json["events_committed"] = run->total.eventsCommitted;
        json["events_rolled_back"] = run->total.eventsRolledBack;
        if (run->machine) json["speedup"] = run->machine->speedup;
    }
    if (finding.measuredSpeedup) json["measured_speedup"] = *finding.measuredSpeedup;
    return json;
}

} // namespace

FindingsTable::FindingsTable(std::span<const Finding> findings, bool withRuns) : withRuns_(withRuns) {
    for (const Finding& finding : findings) nameWidth_ = std::max(nameWidth_, finding.choice.name().size());
}

std::string FindingsTable::heading() const {
    return fmt::format("{:<{}}  parts  cut nets  imbalance   copies  seconds{}\n", "method", nameWidth_,
                       withRuns_ ? "  by work   messages  rollbacks  speedup  measured" : "");
}

std::string FindingsTable::line(const Finding& finding) const {
    std::string text = fmt::format("{:<{}} {:6} {:9} {:10.2f} {:8} {:8.3f}", finding.choice.name(), nameWidth_,
                                   finding.partition.parts, finding.quality.cutNets, finding.quality.imbalance,
                                   finding.quality.replicated, finding.seconds);
    if (const auto& run = finding.onMachine; run && run->machine) {
        text +=
            fmt::format(" {:>8} {:10} {:10} {:8.2f} {:>9}", ratioOrDash(finding.workImbalance), run->total.messagesSent,
                        run->total.rollbacks, run->machine->speedup, ratioOrDash(finding.measuredSpeedup));
    }
    return text + '\n';
}

std::string findingsJson(std::span<const Finding> findings) {
    auto list = nlohmann::ordered_json::array();
    for (const Finding& finding : findings) list.push_back(jsonOf(finding));
    return list.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + '\n';
}

} // namespace vsim::cli
