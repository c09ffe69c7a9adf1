// The decisions that a Time Warp worker leaves to policies. Each worker has its own instances.
#pragma once

#include "kernel/core/agenda.h"
#include "kernel/core/inbox.h"
#include "kernel/options.h"
#include "kernel/policies/census.h"
#include "kernel/statistics.h"
#include "kernel/transport/clock.h"
#include "kernel/transport/report.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <string_view>

namespace vsim::kernel {

// Time as a worker estimates it without a clock, in the unit of Step::work: about 10 ns.
using Effort = std::uint64_t;

// What a step takes beside its work.
constexpr Effort stepOverhead = 8;

// Chooses the LP that runs next.
class Scheduler {
public:
    virtual ~Scheduler() = default;

    // No step runs at or after `bound`. If the choice may not run, the worker falls back on the earliest.
    virtual Agenda::Entry choose(const Agenda& agenda, Timestamp bound) = 0;

    // Whether it always chooses the earliest, so that the agenda need not know of later messages yet.
    [[nodiscard]] virtual bool followsTime() const { return false; }
};

// What one LP has done. The 32-bit counters wrap round, so only their differences mean anything.
struct LpProfile {
    std::size_t stateBytes = 0;
    Effort effort = 0; // like `steps`, without coasting forward
    // In the unit of Sampler::loadOf().
    double loadExecuted = 0;
    double loadCommitted = 0;
    std::uint32_t steps = 0;
    std::uint32_t checkpoints = 0;
    Effort effortAtRollback = 0;
    float betweenRollbacks = 0; // effort, smoothed
    std::uint32_t rollbacks = 0;
    std::uint32_t stepsUndone = 0;
    std::uint32_t stepsCoasted = 0;

    void noteRollback() {
        ++rollbacks;
        betweenRollbacks += (static_cast<float>(effort - effortAtRollback) - betweenRollbacks) / 4;
        effortAtRollback = effort;
    }

    // Steps since the last checkpoint cannot be collected, so they should not take much more room than it does.
    [[nodiscard]] std::uint32_t stepsAsLargeAsState() const {
        constexpr std::size_t bytesKeptPerStep = 64;
        constexpr std::size_t mostSteps = 4096;
        return std::min(1 + stateBytes / bytesKeptPerStep, mostSteps);
    }
};

// A checkpoint is due when either has been used up.
struct Interval {
    std::uint32_t steps = 0;
    std::uint32_t effort : 31 = mostEffort;
    // Asks for a Timing of the next checkpoint.
    bool timed : 1 = false;

    static constexpr std::uint32_t mostEffort = std::numeric_limits<std::int32_t>::max();
};

// What a checkpoint and the step after it took, in one unit.
struct Timing {
    double save;
    double step;
    Effort effort; // of that step
};

// Here and below, a slot is an LP's index among those of its worker.
class Checkpointing {
public:
    virtual ~Checkpointing() = default;

    // Asked at each checkpoint of an LP, for the distance to its next.
    virtual Interval interval(std::uint32_t slot, const LpProfile& profile) = 0;

    virtual void observe(std::uint32_t /*slot*/, const Timing& /*timing*/) {}

    // The LP has left the slot, which another may get.
    virtual void forget(std::uint32_t /*slot*/) {}
};

// What becomes of the messages that undone steps had sent.
enum class Fate {
    Cancel,
    CancelAndCompare, // with what the LP sends in their place
    Hold              // and cancel only those that it does not send again
};

class Cancellation {
public:
    virtual ~Cancellation() = default;

    // Asked at each rollback.
    virtual Fate fate(std::uint32_t slot) = 0;

    // Told of each message that was compared or held whether the LP sent it again.
    virtual void observe(std::uint32_t /*slot*/, bool /*repeated*/, Counts& /*counts*/) {}

    virtual void forget(std::uint32_t /*slot*/) {}
};

// Where a worker stands.
struct Progress {
    Timestamp gvt;
    // About the latest step that has run and not been undone.
    Timestamp frontier;
    // The earliest time at which a message is due that the throttle holds back.
    Timestamp eventHorizon = Timestamp::never();
    std::uint32_t lps = 0;
    std::uint64_t stateBytes = 0; // of all its LPs, as last saved
    std::uint64_t bytesUncommitted = 0;
    std::uint64_t stepsUncommitted = 0;
    std::uint64_t stepsCommitted = 0;
    std::uint64_t stepsUndone = 0;

    [[nodiscard]] std::uint64_t stepsExecuted() const { return stepsUncommitted + stepsCommitted + stepsUndone; }
};

// What a throttle may look up about the LPs of its worker.
class LpView {
public:
    [[nodiscard]] virtual LpId idOf(std::uint32_t slot) const = 0;
    [[nodiscard]] virtual const LpProfile& profileOf(std::uint32_t slot) const = 0;
    [[nodiscard]] virtual Timestamp latestStepOf(std::uint32_t slot) const = 0;
    [[nodiscard]] virtual const Inbox& inboxOf(std::uint32_t slot) const = 0;

protected:
    ~LpView() = default;
};

struct Workplace {
    std::uint32_t worker = 0;
    const Application* application = nullptr;
    const LpView* lps = nullptr;
    Clock* clock = nullptr;
};

// Bounds optimism. Whatever it says, a step at GVT runs and its messages leave. neural::Tracer passes on each call.
class Throttle {
public:
    // Which of the calls below it needs. The others are not made, and so cost nothing.
    struct Needs {
        // Workers forecast their messages, and wait for those that others have forecast.
        bool forecasts = false;
        // A refusal holds back only that LP, and later ones are asked in its place.
        bool passingOver = false;
        bool heldMessages = false; // mayLeave()
        bool retreats = false;     // retreat()
        bool news = false;         // arrived() and ran()
        // A busy worker joins no round of GVT.
        bool cycles = false;
    };

    enum class Retreat {
        None,
        LaterHalf, // of the steps that lie after the worker's next, if those are most of its history
        ToGvt
    };

    virtual ~Throttle() = default;

    // Before any other call.
    virtual void start(const Workplace& workplace) { workplace_ = workplace; }
    [[nodiscard]] virtual Needs needs() const { return {}; }

    virtual bool mayRun(const Agenda::Entry& next, const Progress& progress) = 0;

    // Asked as a step sends to another worker. If not, the message waits until that step is certain.
    virtual bool mayLeave(const Progress& /*progress*/) { return true; }

    // Asked before each run of steps, for those that are to be undone without a straggler.
    virtual Retreat retreat(const Progress& /*progress*/) { return Retreat::None; }

    // Whether the worker should join the next GVT round before it is due, so as not to be held back later.
    [[nodiscard]] virtual bool wantsGvt(const Progress& /*progress*/) const { return false; }

    // The worker has joined a round of GVT; the round has ended, with the same pulse on every worker.
    virtual void joinedRound() {}
    virtual void observe(const Pulse& /*all*/) {}

    // A message has come from another worker, and is about to enter the LP's inbox.
    virtual void arrived(std::uint32_t /*slot*/, const MessageId& /*message*/) {}
    // Loads are times, in the unit of the clock.
    virtual void ran(const Agenda::Entry& /*step*/, double /*load*/, const Progress& /*progress*/) {}
    // The LP's steps from `from` on have been undone.
    virtual void undone(const Agenda::Entry& /*from*/, std::uint32_t /*steps*/, double /*load*/) {}
    // The LP has left the slot, which another may get.
    virtual void forget(std::uint32_t /*slot*/) {}

    // For the statistics: how far past GVT a step may lie, if there is such a bound.
    [[nodiscard]] virtual std::optional<Ticks> window() const { return std::nullopt; }
    // Asked once, when the run has ended.
    virtual std::vector<neural::Example> takeTrace(const Progress& /*progress*/) { return {}; }

protected:
    [[nodiscard]] const Workplace& workplace() const { return workplace_; }
    [[nodiscard]] Clock& clock() const { return *workplace_.clock; }

private:
    Workplace workplace_;
};

// Decides which LPs migrate. Only worker 0's is asked, but for mayPlan().
class Balancer {
public:
    virtual ~Balancer() = default;

    // Asked before the run. If not, it costs nothing.
    [[nodiscard]] virtual bool mayPlan(const Placement& /*start*/) const { return true; }

    // Asked after each round of GVT, unless a census or a plan is under way.
    virtual bool wantsCensus(const Moment& moment) = 0;

    // No LP may be named twice, be sent to its own worker, or be one that may not migrate.
    virtual std::vector<Move> plan(const Census& census) = 0;
};

// Keeps a worker from sending faster than its link can carry.
class Flow {
public:
    virtual ~Flow() = default;

    // If not, the worker runs only steps at GVT, and keeps receiving.
    [[nodiscard]] virtual bool mayRunAhead(std::size_t unfinishedSends) const = 0;

    // Whether Time Warp's workers follow the warp-token protocol.
    [[nodiscard]] virtual bool passesToken() const { return false; }
};

// What follows the colon in NAME:ARGUMENT. The conversions throw OptionError.
struct PolicyArgument {
    std::string_view text;
    bool given; // only that of NAME[:ARGUMENT] may be left out
    const TimeParser& parseTime;
    // Null until a run has read them.
    const neural::Perceptron* weights = nullptr;

    [[nodiscard]] std::uint32_t asCount() const;
    [[nodiscard]] Ticks asTime() const;
    // A time on the machine's clock, in its unit.
    [[nodiscard]] double asDuration() const;
};

struct Policies {
    // Throws OptionError.
    explicit Policies(const Options& options);

    std::unique_ptr<Scheduler> scheduler;
    std::unique_ptr<Checkpointing> checkpointing;
    std::unique_ptr<Cancellation> cancellation;
    std::unique_ptr<Throttle> throttle;
    std::unique_ptr<Balancer> balancer;
    std::unique_ptr<Flow> flow;
};

} // namespace vsim::kernel
