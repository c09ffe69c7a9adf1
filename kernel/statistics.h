// What the kernel measured in a run.
#pragma once

#include "kernel/neural/example.h"
#include "kernel/options.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace vsim::kernel {

struct Counts {
    // Sums of Step::events. Coasting forward is not counted, so executed = committed + rolled back.
    std::uint64_t eventsCommitted = 0;
    std::uint64_t eventsExecuted = 0;
    std::uint64_t eventsRolledBack = 0;

    std::uint64_t rollbacks = 0;
    std::uint64_t checkpoints = 0;
    std::uint64_t stepsExecuted = 0;  // by Time Warp, without coasting forward
    std::uint64_t stepsTakenBack = 0; // to keep to the memory limit

    // The messages of undone steps, under lazy or dynamic cancellation, by whether their LP sent them again.
    std::uint64_t messagesRepeated = 0;
    std::uint64_t messagesNotRepeated = 0;
    // How often dynamic cancellation changed an LP's mode.
    std::uint64_t turnsToLazy = 0;
    std::uint64_t turnsToAggressive = 0;

    // Only what crosses between workers.
    std::uint64_t messagesSent = 0;
    std::uint64_t antiMessagesSent = 0;
    std::uint64_t nullMessages = 0;
    std::uint64_t forecasts = 0;

    // The bytes of uncommitted history: the most that a fossil collection has found. The total is their sum.
    std::uint64_t mostHistory = 0;

    // The LPs that have left a worker.
    std::uint64_t migrations = 0;

    // The sum of Step::worth() over the committed steps.
    double worthCommitted = 0;
    // Sums of Sampler::loadOf(), without coasting forward. Like events, they follow the history of an LP that migrates.
    double loadExecuted = 0;
    double loadCommitted = 0;
};

// Where time went, in seconds or on the clock of the simulated machine.
struct TimeSpent {
    double committed = 0;
    double undone = 0;
    double blocked = 0;
    double overhead = 0;

    // For a worker that was `busy` for some of the time `elapsed`. A unit of its load takes `perLoad`, if that fits.
    static TimeSpent of(const Counts& counts, double perLoad, double busy, double elapsed) {
        if (counts.loadExecuted * perLoad > busy) perLoad = busy / counts.loadExecuted;
        return {counts.loadCommitted * perLoad, std::max(0.0, counts.loadExecuted - counts.loadCommitted) * perLoad,
                std::max(0.0, elapsed - busy), std::max(0.0, busy - counts.loadExecuted * perLoad)};
    }
};

// The messages that one worker sent to another.
struct Traffic {
    std::uint32_t to = 0;
    std::uint64_t messages = 0;
};

struct WorkerStatistics {
    std::uint32_t rank = 0;
    Counts counts;
    TimeSpent time;
    // By receiver, and only where there was any.
    std::vector<Traffic> traffic;
};

struct MachineStatistics {
    std::uint32_t processors = 0;
    double makespan = 0;
    // The cost of the committed events over the makespan.
    double speedup = 0;
};

// A stretch of a run, up to `time`.
struct Stretch {
    // Since the start, in seconds or on the clock of the simulated machine.
    double time = 0;
    Ticks gvt = 0;
    // The median of those workers that have one.
    std::optional<Ticks> window;
    // The share of committed events among those that committed or were undone.
    double efficiency = 1;
    std::uint64_t migrations = 0;
    // By worker: the share of its time in which it had steps to run, and the events that it committed.
    std::vector<double> load;
    std::vector<std::uint64_t> events;
};

enum class Ending {
    Drained,    // nothing was left to do
    StopTime,   // what was left lay beyond Options::stopTime
    Stopped,    // by a stop record
    Interrupted // by Options::interrupt
};

// Complete on rank 0. The other ranks learn only `sync` and `ending`.
struct Statistics {
    Sync sync = Sync::Sequential; // never Auto
    Ending ending = Ending::Drained;
    // After an interrupt: all before this time has been committed.
    Ticks reached = 0;
    std::uint32_t lps = 0;
    Counts total;
    std::uint64_t gvtRounds = 0;
    // From the first event to the last record.
    double seconds = 0;
    std::vector<WorkerStatistics> workers;
    std::optional<MachineStatistics> machine;
    // At most 128, and none from the sequential kernel.
    std::vector<Stretch> series;
    // Of all workers, if Options::examplesPerWorker asks for it.
    std::vector<neural::Example> trace;
};

} // namespace vsim::kernel
