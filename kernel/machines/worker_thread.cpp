#include "kernel/machines/worker_thread.h"

#include <thread>

namespace vsim::kernel {

void WorkerThread::run() {
    constexpr std::uint32_t pollsPerLook = 64;
    for (std::uint32_t polls = 1; roster_.onDuty() != 0; ++polls) {
        if (roster_.onDuty() != onDuty_)
            changeDuty();
        else if (!poll())
            waitForWork();
        if (polls % pollsPerLook == 0) watchCrowding();
    }
}

void WorkerThread::changeDuty() {
    for (LinkedWorker* const each : std::exchange(held_, {})) each->held.store(false, std::memory_order_release);
    awaited_.clear();
    roster_.rest(index_);
    onDuty_ = roster_.onDuty();
    gauge_ = {};
    if (index_ >= onDuty_) {
        onDuty_ = 0;
        return;
    }
    for (std::size_t worker = index_; worker < workers_.size(); worker += onDuty_)
        awaited_.push_back(workers_[worker].get());
}

void WorkerThread::takeOverWorkers() {
    std::erase_if(awaited_, [&](LinkedWorker* each) {
        if (each->held.load(std::memory_order_relaxed) || each->held.exchange(true, std::memory_order_acquire))
            return false;
        held_.push_back(each);
        return true;
    });
}

bool WorkerThread::poll() {
    if (!awaited_.empty()) takeOverWorkers();
    bool active = roster_.onDuty() != onDuty_;
    for (LinkedWorker* const each : held_) {
        if (each->worker.done()) continue;
        active = each->worker.poll() || active;
        if (each->worker.done() && roster_.finishWorker())
            for (Switchboard::Seat& seat : board_.seats) seat.doorbell.ring();
    }
    return active;
}

// News usually comes within microseconds, which is less than it takes to wake a thread. But its sender may be waiting
// for this very core, also when there are enough of them, since other programs use them too.
void WorkerThread::waitForWork() {
    using namespace std::chrono_literals;
    constexpr double yieldAfter = 5e-6;
    constexpr double sleepAfter = 300e-6;
    for (const Stopwatch idle;;) {
        const double waited = idle.seconds();
        if (waited >= sleepAfter) break;
        if (waited > yieldAfter) std::this_thread::yield();
        if (!poll()) continue;
        if (waited > yieldAfter) watchCrowding();
        return;
    }
    Doorbell& doorbell = board_.seats[index_].doorbell;
    for (doorbell.arm(); !poll(); doorbell.arm()) {
        const Stopwatch asleep;
        doorbell.sleep(doorbellMayMissNews() ? 20us : 1000us);
        gauge_.noteSleep(asleep.seconds());
    }
    doorbell.disarm();
    watchCrowding();
}

void WorkerThread::watchCrowding() {
    if (workers_.size() == 1 || onDuty_ == 0) return;
    if (const std::optional<double> lost = gauge_.read()) roster_.review(onDuty_, *lost);
}

// Nobody rings when a chunk comes from another rank, when a full channel has room again, or for a worker taken over.
bool WorkerThread::doorbellMayMissNews() const {
    return (index_ == 0 && board_.network) || held_.size() != 1 || !awaited_.empty() ||
           held_.front()->link.unfinishedSends() != 0;
}

} // namespace vsim::kernel
