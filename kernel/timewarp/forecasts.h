// Lets workers that talk at a regular beat, as the parts of a clocked circuit do, wait for each other's next message
// instead of running past it and rolling back.
#pragma once

#include "kernel/timewarp/gvt.h"

#include <vector>

namespace vsim::kernel {

// A worker that finds a beat in what it sends to another tells it the time of the next one, each time that it has
// passed the last. It is a null message that binds nobody: a wrong one costs a rollback or a wait, and never a result.
class Forecasts {
public:
    explicit Forecasts(std::uint32_t worker) : worker_(worker) {}

    // The step at `now`, which is this worker's `step`th, has sent a message to `peer`.
    void noteMessage(std::uint32_t peer, Timestamp now, std::uint64_t step);

    // Both take the time of this worker's next step. The second returns how many forecasts it has sent.
    [[nodiscard]] bool areDue(Timestamp next) const { return next > earliestBeat_; }
    std::uint32_t announce(Timestamp next, Gvt& post);

    void receive(Bytes body);

    // A step after this time will probably be undone.
    [[nodiscard]] Timestamp horizon() const { return horizon_; }

private:
    struct Rhythm {
        std::uint32_t peer = 0;
        // The latest step that sent to the peer.
        Timestamp last;
        std::uint64_t lastStep = 0;
        Ticks period = 0;
        // A bit for each of the eight beats up to `last` that had a message.
        std::uint8_t history = 0;
        // Once this time has been passed, the peer may need news.
        Timestamp beat = Timestamp::never();
        bool forecast = false;
    };

    struct Forecast {
        Ticks tick;
        std::uint32_t delta;
        std::uint32_t sender;
    };

    static Timestamp nextBeat(const Rhythm& rhythm, Timestamp from);

    std::uint32_t worker_;
    // Both are sorted by the other worker, and hold only those that this one has talked with.
    std::vector<Rhythm> rhythms_;
    std::vector<Forecast> received_;
    Timestamp earliestBeat_ = Timestamp::never();
    Timestamp horizon_ = Timestamp::never();
};

} // namespace vsim::kernel
