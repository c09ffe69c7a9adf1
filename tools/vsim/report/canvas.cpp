#include "tools/vsim/report/canvas.h"

#include "frontend/text/encoding.h"
#include "tools/vsim/system/progress.h"
#include "tools/vsim/system/text.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace vsim::cli::report {
namespace {

double widthOfByte(char byte) {
    if (frontend::isContinuation(byte)) return 0;
    return static_cast<unsigned char>(byte) < 0x80 ? letterWidth : 2 * letterWidth;
}

// How many bytes from `first` on fit into `width`.
template <class Iterator>
std::size_t fitting(Iterator first, double width) {
    std::size_t count = 0;
    for (; (width -= widthOfByte(*first)) >= 0; ++first) ++count;
    return count;
}

std::string tipOf(std::string_view tip) {
    return tip.empty() ? "" : "<title>" + forXml(tip) + "</title>";
}

double roundStep(double least) {
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 2.5, 5.0})
        if (factor * power >= least * (1 - 1e-9)) return factor * power;
    return 10 * power;
}

} // namespace

double widthOf(std::string_view text) {
    double width = 0;
    for (const char byte : printable(text)) width += widthOfByte(byte);
    return width;
}

std::string shortened(std::string_view text, double width) {
    std::string whole = printable(text);
    if (widthOf(whole) <= width) return whole;
    const double half = width / 2 - letterWidth;
    std::size_t tail = whole.size() - fitting(whole.rbegin(), half);
    while (tail < whole.size() && frontend::isContinuation(whole[tail])) ++tail;
    return whole.substr(0, fitting(whole.begin(), half)) + "…" + whole.substr(tail);
}

Scale::Scale(double most, double fromPixel, double toPixel, bool whole) : from_(fromPixel), to_(toPixel) {
    constexpr double mostSteps = 5;
    if (!(most > 0)) most = 1;
    step_ = roundStep(most / mostSteps);
    if (whole) step_ = std::ceil(step_);
    end_ = step_ * std::ceil(most / step_ - 1e-9);
}

std::vector<double> Scale::ticks() const {
    std::vector<double> ticks;
    for (long index = 0; index <= std::lround(end_ / step_); ++index)
        ticks.push_back(static_cast<double>(index) * step_);
    return ticks;
}

std::string tickText(double value) {
    if (value == 0 || value >= 0.01) return roughly(value);
    constexpr std::array<std::string_view, 5> prefixes{"m", "µ", "n", "p", "f"};
    std::size_t prefix = 0;
    value *= 1000;
    for (; value < 0.9995 && prefix + 1 < prefixes.size(); ++prefix) value *= 1000;
    return fmt::format("{:.3g}{}", value, prefixes[prefix]);
}

void Canvas::text(double x, double y, std::string_view text, Anchor anchor, std::string_view role,
                  std::string_view tip) {
    constexpr std::array<std::string_view, 3> anchors{"", R"( text-anchor="middle")", R"( text-anchor="end")"};
    constexpr double toBaseline = 4;
    body_ += fmt::format(R"(<text class="{}" x="{:.1f}" y="{:.1f}"{}>{}{}</text>)", role, x, y + toBaseline,
                         anchors[static_cast<std::size_t>(anchor)], forXml(text), tipOf(tip));
}

void Canvas::rule(double x1, double y1, double x2, double y2, std::string_view role) {
    body_ += fmt::format(R"(<line class="{}" x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}"/>)", role, x1, y1, x2, y2);
}

void Canvas::box(double x, double y, double width, double height, std::string_view colour, std::string_view role,
                 std::string_view tip) {
    body_ += fmt::format(R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="{}">{}</rect>)",
                         role, x, y, width, height, colour, tipOf(tip));
}

double Canvas::legend(std::span<const Key> keys, double left, double top) {
    constexpr double swatch = 11;
    constexpr double gap = 5;
    double x = left;
    for (const Key& key : keys) {
        const std::string name = shortened(key.name, width_ - left - swatch - 2 * gap);
        const double width = swatch + gap + widthOf(name);
        if (x > left && x + width > width_) {
            x = left;
            top += lineHeight;
        }
        box(x, top + (lineHeight - swatch) / 2, swatch, swatch, key.colour, "swatch");
        text(x + swatch + gap, top + lineHeight / 2, name, Anchor::Start, "key", name == key.name ? "" : key.name);
        x += width + 3 * gap;
    }
    return keys.empty() ? top : top + lineHeight;
}

std::string Canvas::figure(std::string_view name, std::string_view caption, double height) const {
    return fmt::format(R"(<figure><figcaption>{1}</figcaption><svg class="{0}" role="img" aria-label="{1}" )"
                       R"(width="{2:.0f}" height="{3:.0f}" viewBox="0 0 {2:.0f} {3:.0f}">{4}</svg></figure>)"
                       "\n",
                       name, forXml(caption), width_, height, body_);
}

} // namespace vsim::cli::report
