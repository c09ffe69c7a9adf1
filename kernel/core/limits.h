// What ends a run from outside: the stop time and the interrupt; and who watches it from there.
#pragma once

#include "kernel/options.h"
#include "kernel/statistics.h"

namespace vsim::kernel {

class Limits {
public:
    explicit Limits(const Options& options)
        : horizon_(options.stopTime ? Timestamp{*options.stopTime, 0}.after(1) : Timestamp::never()),
          interrupt_(options.interrupt), onProgress_(options.onProgress) {}

    // No step runs at or after this time.
    [[nodiscard]] Timestamp horizon() const { return horizon_; }

    [[nodiscard]] bool interrupted() const { return interrupt_ && interrupt_->load(std::memory_order_relaxed) != 0; }

    void tellProgress(Timestamp reached) const {
        if (onProgress_ && reached < horizon_) onProgress_(reached.tick);
    }

    // How a run has ended whose next step is not before the horizon.
    static Ending endingAt(Timestamp next) { return next == Timestamp::never() ? Ending::Drained : Ending::StopTime; }

private:
    Timestamp horizon_;
    const std::atomic<int>* interrupt_;
    std::function<void(Ticks)> onProgress_;
};

} // namespace vsim::kernel
