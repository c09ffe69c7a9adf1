#include "tools/vsim/system/progress.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace vsim::cli {
namespace {

std::string clockFace(double seconds) {
    constexpr double longest = 1000 * 3600;
    const auto whole = static_cast<int>(std::min(seconds, longest));
    if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

} // namespace

void Progress::show(std::optional<double> share, std::string_view figures) {
    constexpr std::size_t cells = 20;
    due_ = Clock::now() + std::chrono::milliseconds(125);
    if (!share || *share <= 0) return terminal_.showStatus(fmt::format("{}, {} so far", figures, clockFace(seconds())));
    const double done = std::min(*share, 1.0);
    terminal_.showStatus(
        fmt::format("[{:<{}}] {:3}% {}, {} left", std::string(static_cast<std::size_t>(done * cells), '#'), cells,
                    static_cast<int>(done * 100), figures, clockFace(std::ceil(seconds() * (1 - done) / done))));
}

std::string roughly(double number) {
    std::string_view prefixes = " kMGT";
    for (; number >= 999.5 && prefixes.size() > 1; prefixes.remove_prefix(1)) number /= 1000;
    return fmt::format("{:.3g}{}", number, prefixes.front() == ' ' ? "" : prefixes.substr(0, 1));
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace vsim::cli
