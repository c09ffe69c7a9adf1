// The charts with two axes: lines and heat maps.
#include "tools/vsim/report/charts.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace vsim::cli::report {
namespace {

using enum Canvas::Anchor;

// The first is for zero alone.
constexpr std::array<std::string_view, 9> shades{"#f4f4f4", "#deebf7", "#c6dbef", "#9ecae1", "#6baed6",
                                                 "#4292c6", "#2171b5", "#08519c", "#08306b"};

// The area within the axes.
struct Frame {
    Frame(double width, double top, double height) : right(width - 24), top(top), bottom(top + height) {}

    [[nodiscard]] double end() const { return bottom + 2 * lineHeight + 6; }

    double left = 80;
    double right;
    double top;
    double bottom;
};

void drawTitles(Canvas& canvas, const Frame& frame, const Axes& axes) {
    canvas.text((frame.left + frame.right) / 2, frame.bottom + 1.5 * lineHeight + 3, axes.x, Middle, "title");
    canvas.add(R"svg(<g transform="rotate(-90)">)svg");
    canvas.text(-(frame.top + frame.bottom) / 2, lineHeight / 2, axes.y, Middle, "title");
    canvas.add("</g>");
}

void drawTick(Canvas& canvas, const Frame& frame, double x, std::string_view text) {
    canvas.rule(x, frame.bottom, x, frame.bottom + 4, "axis");
    canvas.text(x, frame.bottom + lineHeight / 2 + 4, text, Middle, "tick x");
}

void drawLine(Canvas& canvas, const Line& line, const Scale& across, const Scale& up) {
    constexpr std::size_t mostMarked = 16;
    std::string path;
    std::string marks;
    for (std::size_t index = 0; index < line.points.size(); ++index) {
        const auto [x, y] = line.points[index];
        if (!y) continue;
        const bool follows = index > 0 && line.points[index - 1].y;
        const bool leads = index + 1 < line.points.size() && line.points[index + 1].y;
        path += fmt::format("{}{:.1f} {:.1f}", follows ? 'L' : 'M', across.pixel(x), up.pixel(*y));
        if (line.points.size() <= mostMarked || (!follows && !leads))
            marks += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3" fill="{}"><title>{:.4g}</title></circle>)",
                                 across.pixel(x), up.pixel(*y), line.key.colour, *y);
    }
    canvas.add(fmt::format(R"(<path class="line" stroke="{}" d="{}"/>{})", line.key.colour, path, marks));
}

std::size_t shadeOf(double value, double most) {
    if (value <= 0) return 0;
    return std::min(static_cast<std::size_t>(std::ceil(value / most * (shades.size() - 1))), shades.size() - 1);
}

void drawShades(Canvas& canvas, const Frame& frame, const HeatMap& map) {
    constexpr double swatch = 14;
    canvas.text(frame.left, lineHeight / 2, "0", Start, "key");
    double x = frame.left + 2 * letterWidth;
    for (const std::string_view shade : shades) {
        canvas.box(x, 3, swatch, lineHeight - 6, shade, "swatch");
        x += swatch;
    }
    canvas.text(x + letterWidth, lineHeight / 2, tickText(map.most) + ' ' + map.unit, Start, "key");
}

double widestOf(std::span<const std::string> names) {
    return widthOf(std::ranges::max(names, {}, widthOf));
}

// Of labels of that size at `pitch` apart, only every so many fit.
std::size_t strideOf(double size, double pitch) {
    return static_cast<std::size_t>(std::ceil(size / pitch));
}

// Draws the axis below, and returns the edges of the columns.
std::vector<double> drawColumns(Canvas& canvas, const Frame& frame, const HeatMap& map) {
    std::vector<double> edges{frame.left};
    if (!map.ends.empty()) {
        const Scale across(map.ends.back(), frame.left, frame.right);
        for (const double tick : across.ticks()) drawTick(canvas, frame, across.pixel(tick), tickText(tick));
        for (const double end : map.ends) edges.push_back(across.pixel(end));
        return edges;
    }
    const double pitch = (frame.right - frame.left) / static_cast<double>(map.rows.size());
    const std::size_t stride = strideOf(widestOf(map.rows) + 2 * letterWidth, pitch);
    for (std::size_t column = 0; column < map.rows.size(); ++column) {
        if (column % stride == 0) drawTick(canvas, frame, edges.back() + pitch / 2, map.rows[column]);
        edges.push_back(edges.back() + pitch);
    }
    return edges;
}

// One path for each shade, and one box for neighbours of a shade, keep a page of many maps small.
void drawCells(Canvas& canvas, const HeatMap& map, std::span<const double> edges, double top, double pitch) {
    std::array<std::string, shades.size()> paths;
    for (const std::vector<double>& row : map.cells) {
        for (std::size_t first = 0, end = 0; first < row.size(); first = end) {
            const std::size_t shade = shadeOf(row[first], map.most);
            while (end < row.size() && shadeOf(row[end], map.most) == shade) ++end;
            const long left = std::lround(edges[first]);
            if (const long right = std::lround(edges[end]); right > left)
                paths[shade] += fmt::format("M{0} {1}H{2}v{3}H{0}", left, top, right, pitch);
        }
        top += pitch;
    }
    for (std::size_t shade = 0; shade < shades.size(); ++shade)
        if (!paths[shade].empty())
            canvas.add(fmt::format(R"(<path class="cells" fill="{}" d="{}"/>)", shades[shade], paths[shade]));
}

void drawCellValues(Canvas& canvas, const HeatMap& map, std::span<const double> edges, double top, double pitch) {
    for (const std::vector<double>& row : map.cells) {
        for (std::size_t column = 0; column < row.size(); ++column)
            canvas.text((edges[column] + edges[column + 1]) / 2, top + pitch / 2, tickText(row[column]), Middle,
                        shadeOf(row[column], map.most) > shades.size() / 2 ? "value light" : "value");
        top += pitch;
    }
}

} // namespace

std::string lineChart(const Heading& heading, const Axes& axes, std::span<const Line> lines, double width) {
    double mostX = 0;
    double mostY = axes.reachOfY;
    std::vector<Key> keys;
    for (const Line& line : lines) {
        if (!line.key.name.empty()) keys.push_back(line.key);
        for (const auto& [x, y] : line.points) {
            mostX = std::max(mostX, x);
            mostY = std::max(mostY, y.value_or(0));
        }
    }
    Canvas canvas(width);
    const double top = canvas.legend(keys, Frame(width, 0, 0).left, 0) + lineHeight / 2 + 2;
    const Frame frame(width, top, width > halfWidth ? 260 : 170);
    const Scale across(mostX, frame.left, frame.right, axes.isWholeX);
    const Scale up(mostY, frame.bottom, frame.top);
    for (const double tick : across.ticks()) drawTick(canvas, frame, across.pixel(tick), tickText(tick));
    for (const double tick : up.ticks()) {
        canvas.rule(frame.left, up.pixel(tick), frame.right, up.pixel(tick), tick == 0 ? "axis" : "grid");
        canvas.text(frame.left - letterWidth, up.pixel(tick), tickText(tick), End, "tick y");
    }
    drawTitles(canvas, frame, axes);
    for (const Line& line : lines) drawLine(canvas, line, across, up);
    return canvas.figure(heading.name, heading.caption, frame.end());
}

std::string heatMap(const Heading& heading, const HeatMap& map) {
    constexpr std::size_t mostWithValues = 8;
    const auto rows = static_cast<double>(map.rows.size());
    const double pitch = std::max(8.0, std::floor(176 / rows));
    Frame frame(halfWidth, lineHeight + 8, pitch * rows);
    frame.left = std::max(frame.left, widestOf(map.rows) + 2 * lineHeight);
    Canvas canvas(halfWidth);
    drawShades(canvas, frame, map);
    for (std::size_t row = 0; row < map.rows.size(); row += strideOf(15, pitch))
        canvas.text(frame.left - letterWidth, frame.top + pitch * (static_cast<double>(row) + 0.5), map.rows[row], End,
                    "tick y");
    const std::vector<double> edges = drawColumns(canvas, frame, map);
    drawCells(canvas, map, edges, frame.top, pitch);
    if (map.ends.empty() && map.rows.size() <= mostWithValues) drawCellValues(canvas, map, edges, frame.top, pitch);
    canvas.rule(frame.left, frame.bottom, frame.right, frame.bottom, "axis");
    drawTitles(canvas, frame, map.axes);
    return canvas.figure(heading.name, heading.caption, frame.end());
}

} // namespace vsim::cli::report
