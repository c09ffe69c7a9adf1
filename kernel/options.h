// How a run is carried out. Apart from the stop time and the interrupt, nothing here changes what it commits.
#pragma once

#include "kernel/timestamp.h"

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace vsim::kernel {

namespace neural {
struct Perceptron;
}

// The user asked for something that cannot be had. The text says what and why.
class OptionError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class Sync { Auto, Sequential, Optimistic, Conservative, RollbackCheck };

// What the simulated machine charges, in one unit.
struct MachineCosts {
    double event = 1;
    double send = 5;
    double cancel = 5;
    double latency = 25;
    double checkpoint = 5; // per KiB
    double gvt = 100;      // per round
    double migrate = 1000; // per LP
};

// A processor of the simulated machine on which everything takes `factor` times as long.
struct SlowProcessor {
    std::uint32_t index;
    double factor;
};

// Turns a time as the user writes it into ticks, and throws if it is none.
using TimeParser = std::function<Ticks(std::string_view)>;

struct Options {
    // Workers of this process. Every rank must give the same number.
    std::uint32_t threads = 1;
    // If not, the caller may choose a better number.
    bool threadsAreGiven = false;
    Sync sync = Sync::Auto;

    // Processors of the simulated machine; none runs on the real one.
    std::optional<std::uint32_t> machine;
    std::optional<std::uint64_t> machineSeed;
    MachineCosts costs;
    std::vector<SlowProcessor> slowProcessors;

    // Policies, as NAME or NAME:ARGUMENT. Empty chooses the default.
    std::string scheduler;
    std::string checkpoint;
    std::string cancellation;
    std::string throttle;
    std::string balance;
    std::string flow;

    // What the file of the throttle neural:FILE holds. A run reads it if this is null.
    std::shared_ptr<const neural::Perceptron> weights;
    // The most that each Time Warp worker adds to Statistics::trace.
    std::uint32_t examplesPerWorker = 0;

    // The cap on Time Warp's history in this process, in bytes. Without one it is a share of the memory there is.
    std::optional<std::uint64_t> memoryLimit;

    // Without one, a time is a whole number of ticks.
    TimeParser parseTime;

    // The last tick at which steps run.
    std::optional<Ticks> stopTime;

    // Once this is not zero on any rank, the run commits what is certain and ends.
    const std::atomic<int>* interrupt = nullptr;

    // Told often, on the thread that commits records, the tick that the run has reached for certain.
    std::function<void(Ticks)> onProgress;
};

// These four throw OptionError.
Sync parseSync(std::string_view name);
MachineCosts parseMachineCosts(std::string_view list);                 // NAME=VALUE,...
std::vector<SlowProcessor> parseSlowProcessors(std::string_view list); // INDEX=FACTOR,...
std::uint64_t parseSize(std::string_view text);                        // bytes, or a number with K, M, G or T

std::string_view nameOf(Sync sync);

enum class PolicyKind { Scheduler, Checkpoint, Cancellation, Throttle, Balance, Flow };

struct PolicyHelp {
    std::string_view usage; // such as window:T
    std::string_view summary;
};

// The policies of one kind, the default first.
std::vector<PolicyHelp> policyHelp(PolicyKind kind);

} // namespace vsim::kernel
