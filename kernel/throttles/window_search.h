// Looks for the window under which the most steps commit in a unit of time.
#pragma once

#include "kernel/transport/report.h"

#include <optional>

namespace vsim::kernel {

// Work that is undone on a worker with nothing better to do costs little, so efficiency alone cannot say whether a
// window is too wide. It only prompts a trial, and the rate of committed steps decides. Every worker sees the same
// pulses, and so has the same window.
class WindowSearch {
public:
    struct Width {
        static constexpr Ticks open = std::numeric_limits<Ticks>::max();
        static constexpr std::uint32_t mostSteps = 2048;

        Ticks ticks = open;
        // Of a worker, beyond one for each of its LPs. It narrows where ticks cannot, among the deltas of one time.
        std::uint32_t steps = mostSteps;

        [[nodiscard]] bool isOpen() const { return ticks == open; }
        friend bool operator==(const Width&, const Width&) = default;
    };

    [[nodiscard]] const Width& width() const { return width_; }

    void observe(const Pulse& all);

private:
    // A stretch of the run that is long enough to judge by.
    struct Epoch {
        double rate = 0;
        double efficiency = 1;
        double duration = 0;
        double lead = 0;
    };

    // Trials that fail become rare.
    class Patience {
    public:
        bool isOver() { return ++waited_ >= epochs_; }
        void lengthen() { *this = Patience(std::min(growth * epochs_, longest)); }
        explicit Patience(std::uint32_t epochs = 2) : epochs_(epochs) {}

    private:
        static constexpr std::uint32_t growth = 4;
        static constexpr std::uint32_t longest = 128;

        std::uint32_t epochs_;
        std::uint32_t waited_ = 0;
    };

    struct Trial {
        Width before;
        bool narrows;
        std::uint32_t wins = 0;
    };

    void hold(const Epoch& epoch);
    void judgeNarrowing(const Epoch& epoch);
    void judgeWidening(const Epoch& epoch);
    void endTrial(bool keeps, const Epoch& epoch);
    bool narrow(double lead, double factor);
    void widen(double lead);

    Width width_;
    std::optional<Trial> trial_;
    // Under the width that holds: the recent epochs, smoothed, and the same when the last trial ended.
    std::optional<Epoch> usual_;
    Epoch settled_;
    bool narrowingPays_ = false;
    Patience untilNarrowing_;
    Patience untilWidening_;

    // The epoch under way.
    Pulse start_;
    std::uint32_t rounds_ = 0;
    double leads_ = 0;
    double uncommitted_ = 0;
};

} // namespace vsim::kernel
