#include "tools/vsim/experiment/findings.h"

#include "tools/vsim/report/run_charts.h"
#include "tools/vsim/statistics.h"
#include "tools/vsim/system/progress.h"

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

report::Entry entryOf(const Finding& finding, const std::optional<report::Figures>& figures) {
    const std::string name = finding.choice.name();
    report::Entry entry{.label = fmt::format("{}, {}", name, counted(finding.partition.parts, "part")),
                        .family = name,
                        .cells = {name, std::to_string(finding.partition.parts),
                                  std::to_string(finding.quality.cutNets), ratioOrDash(finding.quality.imbalance),
                                  std::to_string(finding.quality.replicated), fmt::format("{:.3f}", finding.seconds)}};
    if (!figures) return entry;
    entry.figures = &*figures;
    entry.speedup = figures->machine->speedup;
    entry.cells.insert(entry.cells.end(), {ratioOrDash(finding.workImbalance), std::to_string(figures->messages),
                                           std::to_string(figures->rollbacks), ratioOrDash(entry.speedup),
                                           ratioOrDash(finding.measuredSpeedup)});
    return entry;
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

std::string findingsHtml(std::span<const Finding> findings, const std::string& command) {
    report::Page page{.title = "vsim partition",
                      .command = command,
                      .headings = {"method", "parts", "cut nets", "imbalance", "copies", "seconds"},
                      .namedColumns = 1,
                      .extra = {"partitions", "The partitions"}};
    report::Panel cut{"cut", "cut nets", {{"cut nets", report::mainColour}}, {}, 5};
    report::Panel imbalance{"imbalance", "imbalance", {{"imbalance", report::mainColour}}, {}, 1};
    std::vector<std::optional<report::Figures>> figures(findings.size());
    for (std::size_t index = 0; const Finding& finding : findings) {
        if (finding.onMachine) {
            figures[index] = report::Figures::read(statisticsJson({}, *finding.onMachine));
            figures[index]->isCircuit = true;
        }
        page.entries.push_back(entryOf(finding, figures[index++]));
        cut.bars.push_back({{static_cast<double>(finding.quality.cutNets)}, std::to_string(finding.quality.cutNets)});
        imbalance.bars.push_back({{finding.quality.imbalance}, ratioOrDash(finding.quality.imbalance)});
    }
    page.extraPanels = {cut, imbalance};
    if (figures.front())
        page.headings.insert(page.headings.end(), {"by work", "messages", "rollbacks", "speedup", "measured"});
    else
        page.notes.emplace_back("Nothing was run. Speedup, time and traffic need vectors, --random or --stop-time.");
    return report::html(page);
}

} // namespace vsim::cli
