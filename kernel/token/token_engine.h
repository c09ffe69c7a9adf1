// Time Warp under the warp-token protocol: messages leave in batches, and dependency clocks cancel them.
#pragma once

#include "kernel/timewarp/lp_set.h"
#include "kernel/token/dependency_clock.h"
#include "kernel/token/send_queue.h"

namespace vsim::kernel {

// Every message in a batch cuts its receiver at the time when it is due: that worker rolls back as a whole, and every
// worker cancels the messages of earlier batches whose clocks reach the cut.
//
// Sender and receiver agree on what is cancelled. A clock covers those of all messages that were due at its worker by
// then, so one of these is cancelled, and takes the sending step with it, exactly if a cut reaches the clock. Clocks
// need no incarnations, since a holder has acted on all earlier batches, and so sends nothing that they made void.
class TokenEngine final : public Engine {
public:
    // `gvt` must send through a TokenRing.
    TokenEngine(std::uint32_t worker, const Placement& placement, const Limits& limits, Workshop& shop, Gvt& gvt);

    void load(const Application& application) override { lps_.load(application); }
    Effort runSteps(Effort effort, bool mayRunAhead) override;
    void receive(const Packet& packet) override;
    [[nodiscard]] Timestamp next() const override { return lps_.next(); }
    Timestamp earliestStop() override { return lps_.earliestStop(); }
    void joinedRound() override { lps_.joinedRound(); }
    void reporting(Report& own) override;
    void roundEnded(const Report& all) override;
    [[nodiscard]] bool wantsGvt() const override { return lps_.wantsGvt(); }
    [[nodiscard]] bool defersGvt() const override { return lps_.defersGvt(); }
    [[nodiscard]] bool collectionIsCheap() const override { return lps_.collectionIsCheap(); }
    void collectFossils(bool last) override { lps_.collectFossils(last); }
    const Lp& committedLp(std::uint32_t slot) override { return lps_.committedLp(slot); }

private:
    // A message from another worker that may yet be cancelled.
    struct Receipt {
        Address address;
        Payload clock;
    };

    void sendBatch();
    void packMessages();
    void receiveBatch(Bytes batch);
    void applyCuts();
    void retreatIfUndone();
    void rollBack(Timestamp time);

    std::uint32_t worker_;
    const Placement& placement_;
    Workshop& shop_;
    Gvt& gvt_;
    SendQueue queue_;
    LpSet lps_;
    std::vector<Receipt> receipts_;
    // How far the worker has rolled back since its last turn for reasons that no broadcast shows.
    Timestamp retreat_ = Timestamp::never();

    // These are kept only for their storage.
    DependencyClock clock_;
    Cuts cuts_;
    Buffer batch_;
    Buffer delivery_;
};

} // namespace vsim::kernel
