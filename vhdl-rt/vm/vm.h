// Runs processes and functions. All that they change lies in bytes that the caller owns, and may copy or move.
#pragma once

#include "vhdl-rt/ir/program.h"
#include "vhdl-rt/vm/host.h"
#include "vhdl-rt/vm/journal.h"

#include <atomic>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace vsim::rt::vm {

// The whole state of one process, or an arena. Equal histories give equal bytes. An empty arena is a fresh one.
using Bytes = std::vector<std::uint8_t>;

struct Limits {
    static constexpr std::int64_t noBudget = std::numeric_limits<std::int64_t>::max();

    // Roughly in instructions. Memory that is taken, copied or filled counts too, so this also bounds growth.
    std::int64_t budget = noBudget;
    // Looked at every so often, and never cleared.
    const std::atomic<int>* interrupt = nullptr;
    // To pass these is a fault. The bytes, below 4 GB, are for one process's state and for the arena, each.
    std::uint32_t callDepth = 100'000;
    std::uint32_t memoryBytes = 1U << 30;
};

struct SlotRange {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

struct Fault {
    struct Caller {
        // The subprogram that was called, and from where.
        std::string callee;
        Place place;
    };

    std::string message;
    Place place;
    // The innermost calls, from the inside out.
    std::vector<Caller> calls;
    bool isOfOutput = false;
};

// After any but Suspended and Returned, the state and the arena are half changed, and must be restored or dropped.
enum class Status : std::uint8_t {
    Suspended,
    Returned,
    Faulted,
    // Host::report said not to go on.
    Stopped,
    OutOfBudget,
    Interrupted,
};

struct Outcome {
    static constexpr std::int64_t noTimeout = -1;

    Status status = Status::Suspended;
    // Of a suspended process, from now. It replaces any earlier timeout.
    std::int64_t timeout = noTimeout;
};

// Where to keep what a run overwrites. Each is null, or open.
struct Journals {
    Journal* state = nullptr;
    Journal* arena = nullptr;
};

class Interpreter;

// One thread uses a Vm at a time, and not from within its Host. It translates each function when it is first needed,
// so the program may grow meanwhile.
class Vm {
public:
    Vm(const ir::Program& program, Host& host, Bytes& arena);
    Vm(const Vm&) = delete;
    Vm& operator=(const Vm&) = delete;
    ~Vm();

    // They hold for each later run or call on its own.
    void setLimits(const Limits& limits);

    // The state of a process that has not yet run.
    [[nodiscard]] Bytes start(ir::FunctionId process, std::span<const std::int64_t> arguments);
    // Runs it to its next wait, and never gives Returned. `timedOut` says whether its timeout is due in this cycle.
    Outcome run(Bytes& state, const Wiring& wiring, bool timedOut, const Journals& journals = {});

    // What a suspended process waits on. The span lasts until the next use of the Vm.
    [[nodiscard]] std::span<const SlotRange> sensitivity(const Bytes& state);
    [[nodiscard]] bool waitsOn(const Bytes& state, std::uint32_t slot);

    // Calls a function outside any process. An argument that is ir::address(input + n) points into `memory`.
    static constexpr std::int64_t input = ir::makeAddress(ir::Space::Stack, 64);
    Status call(ir::FunctionId function, std::span<const std::int64_t> arguments,
                std::span<const std::uint8_t> memory = {});
    // The same for a function that is in no program and has no up-level references to it, such as one expression.
    Status call(const ir::Function& function, std::span<const std::int64_t> arguments = {});
    // After Returned, until the next use of the Vm: the results, and the memory that they point to. Throws ir::Failure
    // for bytes that are not there.
    [[nodiscard]] std::span<const std::int64_t> results() const;
    [[nodiscard]] std::span<const std::uint8_t> read(std::int64_t address, std::int64_t bytes) const;

    // After Faulted. After OutOfBudget or Interrupted it tells where the code was.
    [[nodiscard]] const Fault& fault() const;

private:
    std::unique_ptr<Interpreter> interpreter_;
};

} // namespace vsim::rt::vm
