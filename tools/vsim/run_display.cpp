#include "tools/vsim/run_display.h"

#include <fmt/core.h>

namespace vsim::cli {
namespace {

std::string roughTime(double femtoseconds) {
    constexpr std::array<std::string_view, 6> units{"fs", "ps", "ns", "us", "ms", "s"};
    std::size_t unit = 0;
    for (; femtoseconds >= 999.5 && unit + 1 < units.size(); ++unit) femtoseconds /= 1000;
    return fmt::format("{:.3g}{}", femtoseconds, units[unit]);
}

std::string describeTally(const rt::Tally& tally) {
    const std::string vectors = counted(tally.rows, "vector");
    if (tally.comparedValues == 0) return vectors + ", no outputs compared";
    return fmt::format("{}, {} compared, {} wrong", vectors, tally.checkedRows, tally.wrongRows);
}

} // namespace

RunDisplay::RunDisplay(Terminal& terminal, const rt::Simulation& simulation, bool hasVectors, kernel::Options& options)
    : terminal_(terminal), simulation_(simulation), hasVectors_(hasVectors), stopTime_(options.stopTime),
      progress_(terminal) {
    if (!terminal.takesStatus()) return;
    options.onProgress = [this](kernel::Ticks now) {
        if (progress_.isDue()) show(now);
    };
}

void RunDisplay::show(kernel::Ticks now) {
    const auto time = static_cast<double>(now);
    std::optional<double> share;
    if (stopTime_ > 0U) share = time / static_cast<double>(*stopTime_);
    if (!hasVectors_)
        return progress_.show(share,
                              fmt::format("at {}, {}/s", roughTime(time), roughTime(time / progress_.seconds())));

    const rt::Tally tally = simulation_.tally();
    const auto rows = static_cast<double>(tally.rows);
    // The stop time or the end of the vectors, whichever is nearer.
    progress_.show(std::max(share, tally.done),
                   fmt::format("{} vectors, {} vectors/s", roughly(rows), roughly(rows / progress_.seconds())));
}

void RunDisplay::summarise(const kernel::Statistics& run) {
    if (terminal_.isQuiet() || (!hasVectors_ && !terminal_.isWatched())) return;
    const rt::Tally tally = simulation_.tally();
    std::string line = hasVectors_ ? describeTally(tally) : counted(run.total.eventsCommitted, "event");
    if (terminal_.isWatched()) {
        const double seconds = progress_.seconds();
        const auto count = static_cast<double>(hasVectors_ ? tally.rows : run.total.eventsCommitted);
        line += fmt::format(" in {:.2f} s ({} {}/s)", seconds, roughly(count / seconds),
                            hasVectors_ ? "vectors" : "events");
    }
    terminal_.log("vsim: " + line);
}

} // namespace vsim::cli
