#include "tools/vsim/report/run_charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace vsim::cli::report {
namespace {

// Okabe and Ito's, which the colour-blind tell apart, and three more.
constexpr std::array palette{mainColour, "#d55e00", "#009e73", "#cc79a7", "#e69f00",
                             "#56b4e9",  "#000000", "#882255", "#999933", "#888888"};

Panel timePanel(std::string title) {
    return {
        .name = "time",
        .title = std::move(title),
        .keys = {{"committed", palette[2]}, {"undone", palette[1]}, {"blocked", "#c4c4c4"}, {"overhead", palette[5]}},
        .reach = 100};
}

Panel::Bar timeBar(const kernel::TimeSpent& time) {
    const double percent = (time.committed + time.undone + time.blocked + time.overhead) / 100;
    if (percent <= 0) return {};
    return {
        .parts = {time.committed / percent, time.undone / percent, time.blocked / percent, time.overhead / percent}};
}

// Nothing where the entries do not form a few lines.
std::string scalingChart(std::span<const Entry> entries) {
    std::vector<Line> lines;
    for (const Entry& entry : entries) {
        if (!entry.figures || !entry.speedup) continue;
        auto line = std::ranges::find_if(lines, [&](const Line& each) { return each.key.name == entry.family; });
        if (line == lines.end()) {
            if (lines.size() == palette.size()) return {};
            line = lines.insert(line, {.key = {entry.family, palette[lines.size()]}});
        }
        line->points.push_back({static_cast<double>(entry.figures->workers), entry.speedup});
    }
    for (Line& line : lines) std::ranges::sort(line.points, {}, &Line::Point::x);
    if (std::ranges::all_of(lines, [](const Line& line) { return line.points.front().x == line.points.back().x; }))
        return {};
    return lineChart({"scaling", "Speedup by the number of workers"},
                     {.x = "workers", .y = "speedup", .reachOfY = 1, .isWholeX = true}, lines, pageWidth);
}

std::string remark(std::string_view caption, std::string_view text) {
    return fmt::format("<figure class=\"remark\"><figcaption>{}</figcaption><p>{}</p></figure>\n", caption, text);
}

std::vector<std::string> bandNames(const Figures& figures) {
    std::vector<std::string> names(figures.timeByBand.size());
    for (std::size_t band = 0; band < names.size(); ++band) names[band] = figures.bandName(band);
    return names;
}

std::string seriesCharts(const Figures& figures) {
    const std::string clock = figures.machine ? "time on the simulated machine" : "seconds";
    const std::string unit = figures.isCircuit ? "ns" : "model time";
    const Key key{.colour = mainColour};
    Line gvt{key, {{0, 0}}};
    Line window{key, {}};
    Line efficiency{key, {}};
    HeatMap load{.axes = {clock, "worker"}, .rows = bandNames(figures), .most = 100, .unit = "% busy"};
    load.cells.resize(load.rows.size());
    for (const Moment& moment : figures.series) {
        gvt.points.push_back({moment.time, moment.gvt});
        window.points.push_back({moment.time, moment.window});
        efficiency.points.push_back({moment.time, 100 * moment.efficiency});
        load.ends.push_back(moment.time);
        for (std::size_t band = 0; band < load.cells.size(); ++band)
            load.cells[band].push_back(100 * moment.load[band]);
    }
    const auto open =
        static_cast<std::size_t>(std::ranges::count(figures.series, std::optional<double>(), &Moment::window));
    return lineChart({"gvt", "GVT"}, {clock, unit}, {&gvt, 1}, halfWidth) +
           (open == figures.series.size()
                ? remark("Window", "There was no window at any time.")
                : lineChart({"window", open == 0 ? "Window" : "Window (open where there is no line)"}, {clock, unit},
                            {&window, 1}, halfWidth)) +
           lineChart({"efficiency-over-time", "Efficiency"}, {clock, "% committed", 100}, {&efficiency, 1}, halfWidth) +
           heatMap({"load", "Load"}, load);
}

std::string trafficChart(const Figures& figures) {
    constexpr const char* caption = "Traffic between parts";
    HeatMap map{
        .axes = {"to worker", "from worker"}, .rows = bandNames(figures), .cells = figures.traffic, .unit = "messages"};
    for (const std::vector<double>& row : map.cells) map.most = std::max(map.most, std::ranges::max(row));
    return map.most > 0 ? heatMap({"traffic", caption}, map) : remark(caption, "No message went between workers.");
}

} // namespace

std::string comparisonCharts(std::span<const Entry> entries, std::span<const std::string> labels) {
    Panel speedup{.name = "speedup", .title = "speedup", .keys = {{"speedup", mainColour}}, .reach = 1};
    Panel efficiency{.name = "efficiency",
                     .title = "efficiency: % of events committed",
                     .keys = {{"efficiency", palette[2]}},
                     .reach = 100};
    Panel time = timePanel("% of all workers' time");
    for (const Entry& entry : entries) {
        if (!entry.figures) {
            for (Panel* panel : {&speedup, &efficiency, &time}) panel->bars.push_back({.text = entry.absence});
            continue;
        }
        speedup.bars.push_back(entry.speedup ? Panel::Bar{{*entry.speedup}, fmt::format("{:.2f}", *entry.speedup)}
                                             : Panel::Bar{.text = "no sequential run to compare"});
        const double percent = 100 * entry.figures->efficiency();
        efficiency.bars.push_back({{percent}, fmt::format("{:.1f}", percent)});
        time.bars.push_back(timeBar(entry.figures->time));
    }
    return scalingChart(entries) +
           barChart({"comparison", "Speedup and efficiency"}, labels, std::array{speedup, efficiency}, pageWidth) +
           barChart({"times", "Where the time went"}, labels, {&time, 1}, pageWidth);
}

std::string chartsOfRun(const Figures& figures) {
    if (figures.series.empty())
        return "<p>The sequential kernel has one worker and no GVT rounds, so there is nothing to show over "
               "time.</p>\n";
    Panel time = timePanel("% of each worker's time");
    for (const kernel::TimeSpent& each : figures.timeByBand) time.bars.push_back(timeBar(each));
    return "<div class=\"pairs\">\n" + seriesCharts(figures) +
           barChart({"worker-times", "Where each worker's time went"}, bandNames(figures), {&time, 1}, halfWidth) +
           trafficChart(figures) + "</div>\n";
}

} // namespace vsim::cli::report
