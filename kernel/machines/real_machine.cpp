// Starts the workers of this rank, and a thread for each.
#include "kernel/machines/machines.h"
#include "kernel/machines/worker_thread.h"
#include "kernel/run.h"
#include "kernel/transport/network.h"

#include <fmt/core.h>

#include <latch>
#include <system_error>
#include <thread>

namespace vsim::kernel {
namespace {

class RealMachine {
public:
    RealMachine(Application& application, const Options& options, const World& world)
        : board_(options.threads, world), atlas_(application, options.threads * world.ranks(), true),
          roster_(options.threads), loaded_(options.threads - 1) {
        for (std::uint32_t thread = 0; thread < options.threads; ++thread)
            members_.push_back(std::make_unique<LinkedWorker>(thread, board_, application, options, atlas_));
    }

    RealMachine(const RealMachine&) = delete;
    RealMachine& operator=(const RealMachine&) = delete;

    ~RealMachine() {
        if (!started_) gate_.count_down();
    }

    // Starts the threads, which make their LPs and then wait at the gate.
    void load() {
        try {
            for (std::uint32_t thread = 1; thread < members_.size(); ++thread)
                threads_.emplace_back([this, thread] { serve(thread); });
        } catch (const std::system_error& error) {
            throw std::runtime_error(fmt::format("cannot start {} threads: {}", members_.size(), error.what()));
        }
        members_.front()->worker.load();
        loaded_.wait();
    }

    Statistics run() {
        board_.sinceStart = {};
        started_ = true;
        gate_.count_down();
        work(0);
        const double seconds = board_.sinceStart.seconds();
        threads_.clear();
        if (ranOutOfMemory_) throw std::bad_alloc();
        if (board_.network) board_.network->settle();

        std::vector<const Worker*> workers(members_.size());
        std::ranges::transform(members_, workers.begin(), [](const auto& member) { return &member->worker; });
        Statistics statistics = conclude(workers, secondsPerEffort);
        statistics.seconds = seconds;
        return statistics;
    }

private:
    void serve(std::uint32_t thread) {
        members_[thread]->worker.load();
        loaded_.count_down();
        gate_.wait();
        if (started_) work(thread);
    }

    // Even ending a run in good order takes memory. Without it all threads just leave, and other ranks, which cannot
    // be told, end because this one does.
    void work(std::uint32_t thread) {
        try {
            WorkerThread(thread, members_, board_, roster_).run();
        } catch (const std::bad_alloc&) {
            if (board_.network) abandonRanks(board_.rank, "out of memory");
            ranOutOfMemory_ = true;
            roster_.dismiss();
        }
    }

    Switchboard board_;
    Atlas atlas_;
    std::vector<std::unique_ptr<LinkedWorker>> members_;
    alignas(cacheLine) Roster roster_;
    std::latch loaded_;
    std::latch gate_{1};
    bool started_ = false;
    std::atomic<bool> ranOutOfMemory_ = false;
    std::vector<std::jthread> threads_; // last, so that they are joined first
};

// Does `stage` on every rank. If it throws on any, this throws on all.
void together(World& world, const auto& stage) {
    std::exception_ptr failure;
    std::string_view cause = "an unknown error";
    try {
        stage();
    } catch (const std::bad_alloc&) {
        failure = std::current_exception();
        cause = "out of memory";
    } catch (const std::exception& error) {
        failure = std::current_exception();
        cause = error.what();
    } catch (...) {
        failure = std::current_exception();
    }
    const World::Verdict verdict = world.agree(failure ? 1 : 0);
    if (verdict.status == 0) return;
    const Bytes own = std::as_bytes(std::span(cause));
    std::vector<std::byte> told(own.begin(), own.end());
    world.broadcast(told, verdict.rank);
    if (world.rank() != 0) throw Aborted();
    if (failure) std::rethrow_exception(failure);
    throw std::runtime_error(fmt::format("rank {} could not set up its workers: {}", verdict.rank,
                                         std::string_view(reinterpret_cast<const char*>(told.data()), told.size())));
}

} // namespace

Statistics runOnRealMachine(Application& application, const Options& options, World& world) {
    const Options limited = withMemoryLimit(options);
    std::unique_ptr<RealMachine> machine;
    Statistics statistics;
    together(world, [&] {
        machine = std::make_unique<RealMachine>(application, limited, world);
        machine->load();
    });
    together(world, [&] { statistics = machine->run(); });
    return statistics;
}

} // namespace vsim::kernel
