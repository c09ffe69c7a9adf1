// Bars, lines and heat maps as HTML figures. They know nothing of simulation.
#pragma once

#include "tools/vsim/report/canvas.h"

#include <optional>

namespace vsim::cli::report {

constexpr double pageWidth = 980;
constexpr double halfWidth = 480;

struct Heading {
    // A class, by which a style or a test finds the chart.
    std::string name;
    std::string caption;
};

// A column of horizontal bars.
struct Panel {
    struct Bar {
        // Stacked, one for each key. A row without a bar has none.
        std::vector<double> parts;
        // After its end.
        std::string text;
    };

    std::string name;
    std::string title;
    std::vector<Key> keys;
    // One for each label of the chart.
    std::vector<Bar> bars;
    // The axis reaches at least this far.
    double reach = 0;
};

std::string barChart(const Heading& heading, std::span<const std::string> labels, std::span<const Panel> panels,
                     double width);

struct Line {
    struct Point {
        double x = 0;
        // Without it the line has a gap.
        std::optional<double> y;
    };

    Key key;
    std::vector<Point> points;
};

struct Axes {
    std::string x;
    std::string y;
    double reachOfY = 0;
    bool isWholeX = false;
};

// Lines with a name are in the legend.
std::string lineChart(const Heading& heading, const Axes& axes, std::span<const Line> lines, double width);

struct HeatMap {
    Axes axes;
    std::vector<std::string> rows;
    // Where each column ends on a scale. Without them the columns have the names of the rows.
    std::vector<double> ends;
    // By row, and then by column.
    std::vector<std::vector<double>> cells;
    // The value of the darkest shade, and what the legend calls the values.
    double most = 0;
    std::string unit;
};

std::string heatMap(const Heading& heading, const HeatMap& map);

} // namespace vsim::cli::report
