// A thread of the real machine: it polls the workers that the roster gives it, and decides how to wait when idle.
#pragma once

#include "kernel/machines/crowding.h"
#include "kernel/machines/roster.h"
#include "kernel/timewarp/worker.h"
#include "kernel/transport/thread_link.h"

namespace vsim::kernel {

struct alignas(cacheLine) LinkedWorker {
    LinkedWorker(std::uint32_t index, Switchboard& board, Application& application, const Options& options,
                 Atlas& atlas)
        : link(board, index), worker(board.rank * board.threads + index, application, options, atlas, link) {}

    ThreadLink link;
    Worker worker;
    // By the one thread that may poll it.
    std::atomic<bool> held = false;
};

using LinkedWorkers = std::span<const std::unique_ptr<LinkedWorker>>;

class WorkerThread {
public:
    WorkerThread(std::uint32_t index, LinkedWorkers workers, Switchboard& board, Roster& roster)
        : index_(index), workers_(workers), board_(board), roster_(roster) {}

    // Until every worker of the process is done.
    void run();

private:
    void changeDuty();
    void takeOverWorkers();
    bool poll();
    void waitForWork();
    void watchCrowding();
    [[nodiscard]] bool doorbellMayMissNews() const;

    std::uint32_t index_;
    LinkedWorkers workers_;
    Switchboard& board_;
    Roster& roster_;
    std::uint32_t onDuty_ = 0;
    std::vector<LinkedWorker*> held_;
    // Its own by the roster, but not yet given up by another thread.
    std::vector<LinkedWorker*> awaited_;
    CrowdingGauge gauge_;
};

} // namespace vsim::kernel
