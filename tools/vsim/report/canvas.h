// What all charts are drawn with: an inline SVG picture, scales with round ticks, and text whose width is known.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace vsim::cli::report {

// Charts use a monospace font, so that text can be measured without a browser.
constexpr double letterWidth = 7.3;
constexpr double lineHeight = 18;

// At most. Any letter beyond ASCII may be a wide one.
double widthOf(std::string_view text);
// Drops the middle of a text that is wider.
std::string shortened(std::string_view text, double width);

// From zero to a round number, onto pixels. A whole one has no fractions for ticks.
class Scale {
public:
    Scale(double most, double fromPixel, double toPixel, bool whole = false);

    [[nodiscard]] double pixel(double value) const { return from_ + (to_ - from_) * value / end_; }
    [[nodiscard]] std::vector<double> ticks() const;

private:
    double from_;
    double to_;
    double step_;
    double end_;
};

// In at most six letters, such as 0.25, 1.5M or 20µ.
std::string tickText(double value);

struct Key {
    std::string name;
    std::string colour;
};

class Canvas {
public:
    enum class Anchor { Start, Middle, End };

    explicit Canvas(double width) : width_(width) {}

    // `y` is the middle of the line. `role` is its class, and `tip` shows under the pointer. All text is escaped here.
    void text(double x, double y, std::string_view text, Anchor anchor = Anchor::Start, std::string_view role = "tick",
              std::string_view tip = {});
    void rule(double x1, double y1, double x2, double y2, std::string_view role = "grid");
    void box(double x, double y, double width, double height, std::string_view colour, std::string_view role,
             std::string_view tip = {});
    void add(std::string_view markup) { body_ += markup; }

    // Lays the keys out in lines from `top`, and returns where they end.
    double legend(std::span<const Key> keys, double left, double top);

    // `name` is the picture's class.
    [[nodiscard]] std::string figure(std::string_view name, std::string_view caption, double height) const;

private:
    double width_;
    std::string body_;
};

} // namespace vsim::cli::report
