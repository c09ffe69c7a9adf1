#include "tools/vsim/report/page.h"

#include "tools/vsim/report/run_charts.h"
#include "tools/vsim/system/progress.h"
#include "tools/vsim/system/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::cli::report {
namespace {

constexpr std::string_view opening = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { max-width: 980px; margin: 24px auto; padding: 0 16px; font: 15px/1.45 system-ui, sans-serif; color: #1c1c1c;
       background: #fff; overflow-wrap: anywhere }
h1 { font-size: 24px; margin: 0 0 8px }
h2 { font-size: 19px; margin: 28px 0 8px; border-bottom: 1px solid #ddd }
pre { background: #f4f4f4; padding: 10px; white-space: pre-wrap; font-size: 13px }
.note { border-left: 4px solid #d55e00; background: #fdf3ec; padding: 4px 10px; margin: 4px 0 }
.aside, .remark p { color: #555; font-size: 13px }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: 3px 7px; text-align: right; border-bottom: 1px solid #e6e6e6 }
.name { text-align: left }
td { white-space: nowrap }
td.long { white-space: normal; overflow-wrap: anywhere; min-width: 14em }
figure { margin: 14px 0 }
figcaption { font-weight: 600; margin-bottom: 4px }
.pairs { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 440px), 1fr)); column-gap: 20px }
details { border-bottom: 1px solid #e6e6e6; padding: 4px 0 }
summary { cursor: pointer }
svg { display: block; max-width: 100%; height: auto; font: 12px "DejaVu Sans Mono", Menlo, Consolas, monospace }
text { fill: #1c1c1c }
.tick, .title { fill: #555 }
.light { fill: #fff }
.grid { stroke: #e6e6e6 }
.axis { stroke: #777 }
.line { fill: none; stroke-width: 2; stroke-linejoin: round }
.cells { shape-rendering: crispEdges }
</style>
)";

constexpr std::string_view aboutTime =
    "<p class=\"aside\"><b>Committed</b> is time in steps that stood, and <b>undone</b> in steps that were rolled "
    "back. "
    "<b>Blocked</b> is time with nothing that could run. <b>Overhead</b> is the rest: checkpoints, coasting forward, "
    "messages and migration.{}</p>\n";

// The numbers tie charts, table and details together where a label has been shortened.
std::vector<std::string> labelsOf(const Page& page) {
    std::vector<std::string> labels;
    labels.reserve(page.entries.size());
    for (const Entry& entry : page.entries)
        labels.push_back(page.entries.size() == 1 ? entry.label
                                                  : fmt::format("{}. {}", labels.size() + 1, entry.label));
    return labels;
}

std::string tableOf(const Page& page) {
    constexpr std::size_t longestUnbroken = 28;
    const auto line = [&](std::string_view tag, std::string_view number, std::span<const std::string> cells) {
        std::string text = page.entries.size() == 1 ? "<tr>" : fmt::format("<tr><th>{}</th>", number);
        for (std::size_t column = 0; column < cells.size(); ++column) {
            const std::string_view look = cells[column].size() > longestUnbroken ? R"( class="name long")"
                                          : column < page.namedColumns           ? R"( class="name")"
                                                                                 : "";
            text += fmt::format("<{0}{1}>{2}</{0}>", tag, look, forXml(cells[column]));
        }
        return text + "</tr>\n";
    };
    std::string text = "<h2>Figures</h2>\n<div class=\"scroll\"><table>\n" + line("th", "", page.headings);
    for (std::size_t number = 0; const Entry& entry : page.entries)
        text += line("td", std::to_string(++number), entry.cells);
    return text + "</table></div>\n";
}

// The fastest run's are open.
std::string detailsOf(const Page& page, std::span<const std::string> labels) {
    const auto fastest = std::ranges::max_element(page.entries, {}, [](const Entry& entry) {
        return std::pair(entry.figures && !entry.figures->series.empty(), entry.speedup);
    });
    std::string text = "<h2>Within each run</h2>\n";
    for (std::size_t index = 0; index < labels.size(); ++index) {
        const Entry& entry = page.entries[index];
        if (entry.figures)
            text += fmt::format("<details{}><summary>{}</summary>\n{}</details>\n", &entry == &*fastest ? " open" : "",
                                forXml(labels[index]), chartsOfRun(*entry.figures));
    }
    return text;
}

} // namespace

std::string html(const Page& page) {
    const std::vector<std::string> labels = labelsOf(page);
    const bool hasRuns = std::ranges::any_of(page.entries, [](const Entry& entry) { return entry.figures; });
    const bool isEstimate = std::ranges::any_of(page.entries, [](const Entry& entry) {
        return entry.figures && !entry.figures->machine && !entry.figures->series.empty();
    });
    std::string text = fmt::format("{0}<title>{1}</title>\n<h1>{1}</h1>\n<pre id=\"command\">{2}</pre>\n", opening,
                                   forXml(page.title), forXml(page.command));
    for (const std::string& note : page.notes) text += fmt::format("<p class=\"note\">{}</p>\n", forXml(note));
    if (hasRuns)
        text += comparisonCharts(page.entries, labels) +
                fmt::format(aboutTime, isEstimate ? " On a real machine only blocked time is measured; the others are "
                                                    "estimated from the work of the steps."
                                                  : "");
    if (!page.extraPanels.empty()) text += barChart(page.extra, labels, page.extraPanels, pageWidth);
    text += tableOf(page);
    if (hasRuns)
        text += labels.size() == 1 ? "<h2>Within the run</h2>\n" + chartsOfRun(*page.entries.front().figures)
                                   : detailsOf(page, labels);
    return text + "</html>\n";
}

std::string htmlOfRun(const Figures& figures, const std::string& command, bool interrupted) {
    Entry entry{.label = fmt::format("{}, {}", figures.sync, counted(figures.workers, "worker")),
                .figures = &figures,
                .cells = {figures.sync, std::to_string(figures.workers), fmt::format("{:.3f}", figures.seconds)}};
    for (const std::uint64_t count : {figures.committed, figures.executed, figures.rollbacks, figures.messages,
                                      figures.antiMessages, figures.migrations})
        entry.cells.push_back(std::to_string(count));
    if (figures.machine)
        entry.speedup = figures.machine->speedup;
    else if (figures.sync == kernel::nameOf(kernel::Sync::Sequential))
        entry.speedup = 1;
    Page page{.title = "vsim run",
              .command = command,
              .headings = {"kernel", "workers", "seconds", "events committed", "executed", "rollbacks", "messages",
                           "anti-messages", "migrations"},
              .namedColumns = 1,
              .entries = {entry}};
    if (interrupted) page.notes.emplace_back("The run was interrupted.");
    return html(page);
}

} // namespace vsim::cli::report
