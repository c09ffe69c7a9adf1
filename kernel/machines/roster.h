// Which threads of a process are on duty. Workers that wait for each other stand still whenever one of them has no
// core, so where cores are short, fewer threads take turns with all the workers.
#pragma once

#include "kernel/core/stopwatch.h"

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>

namespace vsim::kernel {

// Worker w belongs to thread w % onDuty(), so worker 0 never leaves thread 0.
class Roster {
public:
    explicit Roster(std::uint32_t threads) : threads_(threads), onDuty_(threads), unfinished_(threads) {}

    // 0 once every worker is done.
    [[nodiscard]] std::uint32_t onDuty() const { return onDuty_.load(std::memory_order_relaxed); }

    // A thread has lost this share of its time while `onDuty` were.
    void review(std::uint32_t onDuty, double lost);

    // Returns whether that was the last worker.
    bool finishWorker();

    // Sends every thread home, though the workers are not done.
    void dismiss();

    // Blocks while the thread is off duty and the run goes on.
    void rest(std::uint32_t thread);

private:
    void change(std::uint32_t onDuty);

    std::uint32_t threads_;
    std::atomic<std::uint32_t> onDuty_;
    std::uint32_t unfinished_;
    std::mutex mutex_;
    std::condition_variable changed_;
    Stopwatch sinceChange_;
    // How long to go on with fewer threads before trying one more.
    double patience_ = 0;
};

} // namespace vsim::kernel
