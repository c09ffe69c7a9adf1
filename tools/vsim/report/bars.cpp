// Rows of horizontal bars, which stay readable however many there are.
#include "tools/vsim/report/charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace vsim::cli::report {
namespace {

using enum Canvas::Anchor;

// Where the rows of a panel lie.
struct Lane {
    double left;
    double right;
    double top;
};

double lengthOf(const Panel::Bar& bar) {
    return std::accumulate(bar.parts.begin(), bar.parts.end(), 0.0);
}

void drawBar(Canvas& canvas, const Panel& panel, const Panel::Bar& bar, const Scale& scale, double top) {
    constexpr double margin = 2.5;
    double sum = 0;
    for (std::size_t part = 0; part < bar.parts.size(); ++part) {
        const double left = scale.pixel(sum);
        sum += bar.parts[part];
        canvas.box(left, top + margin, scale.pixel(sum) - left, lineHeight - 2 * margin, panel.keys[part].colour, "bar",
                   fmt::format("{}: {:.4g}", panel.keys[part].name, bar.parts[part]));
    }
    if (!bar.text.empty()) canvas.text(scale.pixel(sum) + 2 * margin, top + lineHeight / 2, bar.text, Start, "value");
}

void drawPanel(Canvas& canvas, const Panel& panel, Lane lane) {
    constexpr std::size_t screenful = 20;
    double most = panel.reach;
    double room = 2 * letterWidth;
    for (const Panel::Bar& bar : panel.bars) {
        most = std::max(most, lengthOf(bar));
        if (!bar.parts.empty()) room = std::max(room, widthOf(bar.text));
    }
    const Scale scale(most, lane.left, lane.right - room - letterWidth);
    const double bottom = lane.top + lineHeight * static_cast<double>(panel.bars.size());
    canvas.add(fmt::format(R"(<g class="{}">)", panel.name));
    for (const double tick : scale.ticks()) {
        canvas.rule(scale.pixel(tick), lane.top, scale.pixel(tick), bottom, tick == 0 ? "axis" : "grid");
        canvas.text(scale.pixel(tick), lane.top - lineHeight / 2, tickText(tick), Middle, "tick x");
        if (panel.bars.size() > screenful)
            canvas.text(scale.pixel(tick), bottom + lineHeight / 2, tickText(tick), Middle, "tick x");
    }
    canvas.text(lane.left, lane.top - 1.5 * lineHeight, panel.title, Start, "title");
    for (double top = lane.top; const Panel::Bar& bar : panel.bars) {
        drawBar(canvas, panel, bar, scale, top);
        top += lineHeight;
    }
    canvas.add("</g>");
}

} // namespace

std::string barChart(const Heading& heading, std::span<const std::string> labels, std::span<const Panel> panels,
                     double width) {
    constexpr double gap = 20;
    double labelWidth = 0;
    for (const std::string& label : labels) labelWidth = std::max(labelWidth, std::min(widthOf(label), 0.4 * width));

    Canvas canvas(width);
    double top = 0;
    for (const Panel& panel : panels)
        if (panel.keys.size() > 1) top = canvas.legend(panel.keys, labelWidth + gap, top);
    top += 2 * lineHeight;
    double bottom = top;
    for (const std::string& label : labels) {
        const std::string shown = shortened(label, labelWidth);
        canvas.text(1, bottom + lineHeight / 2, shown, Start, "label", shown == label ? "" : label);
        bottom += lineHeight;
    }
    const double each = (width - labelWidth) / static_cast<double>(panels.size());
    for (double left = labelWidth; const Panel& panel : panels) {
        drawPanel(canvas, panel, {left + gap, left + each, top});
        left += each;
    }
    return canvas.figure(heading.name, heading.caption, bottom + lineHeight + 2);
}

} // namespace vsim::cli::report
