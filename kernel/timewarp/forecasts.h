// Lets a worker wait for a message that is likely to come, instead of running past it and rolling back.
#pragma once

#include "kernel/policies/policies.h"
#include "kernel/timewarp/gvt.h"

#include <vector>

namespace vsim::kernel {

// A forecast is a null message that binds nobody: a wrong one costs a rollback or a wait, and never a result.
//
// A worker that finds a beat in what it sends to another, as between the parts of a clocked circuit, tells it the time
// of the next beat each time that it has passed one. A stage of a pipeline, which hears from no later worker, tells
// the later ones from time to time how far it has come.
class Forecasts {
public:
    explicit Forecasts(std::uint32_t worker) : worker_(worker) {}

    // The step at `now`, which is this worker's `step`th, has sent a message to `peer`.
    void noteMessage(std::uint32_t peer, Timestamp now, std::uint64_t step);

    // Both take the time of this worker's next step. The second returns how many forecasts it has sent.
    [[nodiscard]] bool areDue(Timestamp next) const { return next > earliestBeat_; }
    std::uint32_t announce(Timestamp next, Gvt& post);

    void noteArrival(std::uint32_t peer) { isStage_ = isStage_ && peer < worker_; }
    // After each run of steps, with what that took.
    std::uint32_t announceProgress(Timestamp next, Effort spent, Gvt& post);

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
        // The steps that have sent to it off any beat, up to the number that makes it a later stage.
        std::uint32_t offBeat = 0;
    };

    struct Forecast {
        Ticks tick;
        std::uint32_t delta;
        std::uint32_t sender;
    };

    void send(std::uint32_t peer, Timestamp time, Gvt& post) const;
    static Timestamp nextBeat(const Rhythm& rhythm, Timestamp from);

    std::uint32_t worker_;
    // Both are sorted by the other worker, and hold only those that this one has talked with.
    std::vector<Rhythm> rhythms_;
    std::vector<Forecast> received_;
    Timestamp earliestBeat_ = Timestamp::never();
    Timestamp horizon_ = Timestamp::never();
    bool isStage_ = true;
    std::uint32_t laterStages_ = 0;
    // What the later stages were last told, and the work since.
    Timestamp progress_ = Timestamp::never();
    Effort sinceProgress_ = 0;
};

} // namespace vsim::kernel
