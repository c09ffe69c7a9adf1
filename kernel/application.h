// What the kernel asks of an application, and what it offers to a logical process (LP) while that runs.
#pragma once

#include "kernel/timestamp.h"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace vsim::kernel {

enum class LpId : std::uint32_t {};

// Every payload that the kernel hands out is aligned to eight bytes.
using Bytes = std::span<const std::byte>;

struct Message {
    LpId sender;
    Bytes payload;
};

// Something visible, released once GVT has passed it, in the order (time, origin, sequence).
struct Record {
    Timestamp time;
    std::uint64_t origin;
    Bytes payload;
};

// A piece of the run's outside input. It serves the times from the end of the block before it up to `end`, exclusive.
// The last block ends at Timestamp::never().
struct FeedBlock {
    Timestamp end;
    std::vector<std::byte> bytes;
};

// An LP's view of the kernel during one step. While the LP coasts forward, what it sends and records is dropped.
class Context {
public:
    [[nodiscard]] Timestamp now() const { return now_; }

    // `at` must be later than now, and keep to the sender's lookahead and receivers unless it sends to itself.
    virtual void send(LpId to, Timestamp at, Bytes payload) = 0;

    // `origin` is the application's own index. Only one LP may use an origin at one timestamp.
    virtual void record(std::uint64_t origin, Bytes payload) = 0;

    // A record that ends the run. Records that sort after it are dropped, and events count up to and including now.
    // Several LPs may use one origin here if their payloads are equal.
    virtual void stop(std::uint64_t origin, Bytes payload) = 0;

    // The bytes of the feed block that serves now.
    virtual Bytes feed() = 0;

    // How many instructions this step may spend before it must be abandoned: none at GVT or while coasting forward.
    [[nodiscard]] virtual std::optional<std::uint64_t> budget() = 0;

protected:
    ~Context() = default;

    Timestamp now_;
};

// What came of one step.
struct Step {
    // When the LP wants to run again even without a message. Later than now.
    Timestamp wake = Timestamp::never();
    // Events for the statistics, which must add up to the same total however the application is cut into LPs.
    std::uint32_t events = 0;
    // Events for the simulated machine's clock: also those that repeat another LP's.
    std::uint32_t work = 0;
    // The budget ran out. The kernel restores the LP, drops the step's output, and tries again later with more.
    bool abandoned = false;
    // Unless negative, what the simulated machine charges in place of `work`, in multiples of its cost of an event.
    float cost = -1;

    // In multiples of that cost: what running the step takes, and what it is worth once it has committed.
    [[nodiscard]] double charge() const { return cost < 0 ? work : double{cost}; }
    [[nodiscard]] double worth() const { return cost < 0 ? events : double{cost}; }
};

class Lp {
public:
    virtual ~Lp() = default;

    // Runs at (0, 0), at each wake that it asked for, and whenever messages are due. It gets all messages of one
    // timestamp in one call, ordered by (sender, sender's timestamp, index in that call).
    virtual Step run(Context& context, std::span<const Message> messages) = 0;

    // Appends the whole state, whose size may vary. The kernel remembers the wake itself.
    virtual void save(std::vector<std::byte>& out) const = 0;
    // Takes what any LP of the same number has saved, or this one's latest checkpoint that has not been rewound.
    virtual void restore(Bytes state) = 0;

    // An LP with a large state may checkpoint only what it needs to undo its changes since the checkpoint before.
    // Returns whether it has left anything out.
    virtual bool checkpoint(std::vector<std::byte>& out) {
        save(out);
        return false;
    }
    // If one of its checkpoints has, a rollback shows it each that it passes over, the latest first, and then restores.
    virtual void rewind(Bytes /*checkpoint*/) {}

    // Appends what Application::finish() is to get. The state is that after the LP's last committed step.
    virtual void finish(std::vector<std::byte>& /*out*/) const {}
};

class Application {
public:
    virtual ~Application() = default;

    [[nodiscard]] virtual std::uint32_t lpCount() const = 0;

    // The worker, counted over all ranks, on which an LP starts.
    [[nodiscard]] virtual std::uint32_t workerOf(LpId lp, std::uint32_t workers) const = 0;

    // Called on the thread of the LP's worker, so several calls may overlap. An LP that migrates may be made again.
    [[nodiscard]] virtual std::unique_ptr<Lp> makeLp(LpId lp) const = 0;

    // The next seven may be called on any thread, the first two for every message, and must never change their answers.

    // What `lp` sends to other LPs is due at least this many ticks after the step that sends it.
    [[nodiscard]] virtual Ticks lookahead(LpId /*lp*/) const { return 0; }

    // The other LPs to which `lp` may send, in ascending order. Without a list it may send to any.
    [[nodiscard]] virtual std::optional<std::span<const LpId>> receivers(LpId /*lp*/) const { return std::nullopt; }

    // Whether the LPs have something to say at the end of the run, through Lp::finish().
    [[nodiscard]] virtual bool finishes() const { return false; }

    // Whether an LP may call Context::stop(). A stop has no lookahead, so if the LPs also finish, the conservative
    // kernel can keep their states from passing it only by running nothing beyond GVT.
    [[nodiscard]] virtual bool mayStop() const { return true; }

    // Whether messages between workers may come at a clock's beat, so that it is worth listening for one.
    [[nodiscard]] virtual bool isClocked() const { return false; }

    // Whether `lp` may leave the worker on which it starts.
    [[nodiscard]] virtual bool mayMigrate(LpId /*lp*/) const { return true; }

    // Names a step in an error, as in "server 3 at time 1.5". If this is empty, the kernel gives its own numbers.
    [[nodiscard]] virtual std::string describeStep(LpId /*lp*/, Timestamp /*now*/) const { return {}; }

    // The rest run on rank 0 alone, on the thread that started the run.

    // The next block of outside input. No step runs before its block has arrived.
    virtual FeedBlock nextFeedBlock() { return {Timestamp::never(), {}}; }

    // If this throws, the run ends on every worker and the exception leaves it on rank 0.
    virtual void commit(const Record& record) = 0;

    // If finishes(), gets what each LP's finish() wrote, in the order of the LPs and after the last record. A run that
    // is interrupted or fails does not finish.
    virtual void finish(LpId /*lp*/, Bytes /*report*/) {}
};

} // namespace vsim::kernel
