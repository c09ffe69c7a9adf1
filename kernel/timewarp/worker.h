// A worker of a parallel run. It has no thread and no clock, so the same code runs on every kind of machine.
#pragma once

#include "kernel/core/limits.h"
#include "kernel/core/stopwatch.h"
#include "kernel/migration/atlas.h"
#include "kernel/timewarp/engine.h"
#include "kernel/timewarp/front_desk.h"
#include "kernel/timewarp/stride.h"
#include "kernel/token/token_ring.h"

#include <exception>
#include <optional>

namespace vsim::kernel {

// Every run ends in one way, whatever the cause: a GVT round tells all workers, they send worker 0 their last records
// and a summary, and one more round shows that nothing is in transit.
class Worker {
public:
    Worker(std::uint32_t index, Application& application, const Options& options, Atlas& atlas, Link& link);

    // Makes the LPs. Like poll(), it turns an exception into the end of the run.
    void load();

    // Takes packets in, runs a few steps if the policies allow, and takes part in GVT. It waits for no other worker.
    // Returns false if there was nothing to do, which stays so until the link has news.
    // Throws only std::bad_alloc, when memory is too short to end the run in good order.
    bool poll();

    // For a machine that sees all workers at once, and so can tell them GVT between rounds. It is the least of their
    // floors and of what the packets in transit allow.
    Timestamp floor();
    void learnGvt(Timestamp gvt);

    [[nodiscard]] bool done() const { return phase_ == Phase::Done; }
    [[nodiscard]] bool passesToken() const { return ring_ != nullptr; }
    [[nodiscard]] const Workshop& shop() const { return shop_; }
    [[nodiscard]] Ending ending() const { return ending_; }
    [[nodiscard]] std::uint64_t gvtRounds() const { return gvtRounds_; }
    [[nodiscard]] std::exception_ptr failure() const { return failure_; }

    // Of all workers. Only worker 0 has them, once it is done.
    [[nodiscard]] std::span<const Summary> summaries() const {
        return desk_ ? desk_->summaries() : std::span<const Summary>();
    }

private:
    enum class Phase { Running, Closing, Draining, Done };

    [[nodiscard]] bool running() const { return phase_ == Phase::Running && !halted_; }

    [[nodiscard]] bool congested() const;

    bool pollUnguarded();
    void halt();
    bool receivePackets();
    void receive(const Packet& packet);
    void endRound(const Report& all);
    std::optional<Ending> endingOf(const Report& all) const;
    void collectFossils();
    void release(const HeldRecord& record);
    void releaseFinalReports();
    [[nodiscard]] LogEntry logEntry() const;
    void sendSummary();
    bool takePartInGvt(bool idle);

    std::uint32_t index_;
    const Application& application_;
    Limits limits_;
    Link& link_;
    Pace pace_;
    Workshop shop_;
    std::unique_ptr<TokenRing> ring_; // under the warp-token protocol, between gvt_ and the link
    Gvt gvt_;
    Atlas& atlas_;
    Stride stride_;
    std::unique_ptr<Engine> lps_;
    std::unique_ptr<FrontDesk> desk_;
    Logbook logbook_;

    Phase phase_ = Phase::Running;
    Ending ending_ = Ending::Drained;
    // A halted worker runs no steps and holds GVT where it is, until the others have heard.
    bool halted_ = false;
    std::exception_ptr failure_;
    std::optional<Stopwatch> sinceOutOfMemory_;
    Timestamp collected_;
    Timestamp reached_; // GVT, before it leaps to the end of time
    Effort sinceRound_ = 0;
    std::uint64_t gvtRounds_ = 0;
};

} // namespace vsim::kernel
