#include "partition/methods/quarantine.h"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <initializer_list>
#include <thread>

namespace vsim::partition {
namespace {

// Which nothing else here uses, and which does no harm if it is left over.
constexpr int callHasEnded = SIGURG;

sigset_t setOfSignals(std::initializer_list<int> numbers) {
    sigset_t set;
    sigemptyset(&set);
    for (const int number : numbers) sigaddset(&set, number);
    return set;
}

class MutedStdout {
public:
    MutedStdout() {
        std::fflush(stdout);
        if (const int sink = saved_ < 0 ? -1 : open("/dev/null", O_WRONLY); sink >= 0) {
            dup2(sink, STDOUT_FILENO);
            close(sink);
        }
    }

    MutedStdout(const MutedStdout&) = delete;
    MutedStdout& operator=(const MutedStdout&) = delete;

    ~MutedStdout() {
        if (saved_ < 0) return;
        std::fflush(stdout);
        dup2(saved_, STDOUT_FILENO);
        close(saved_);
    }

private:
    int saved_ = dup(STDOUT_FILENO);
};

// METIS gives handlers back without their flags.
class SavedSignals {
public:
    explicit SavedSignals(const sigset_t& blocked) {
        pthread_sigmask(SIG_BLOCK, &blocked, &mask_);
        sigaction(SIGTERM, nullptr, &onTerminate_);
        sigaction(SIGABRT, nullptr, &onAbort_);
    }

    SavedSignals(const SavedSignals&) = delete;
    SavedSignals& operator=(const SavedSignals&) = delete;

    ~SavedSignals() { restore(); }

    void restore() const {
        sigaction(SIGABRT, &onAbort_, nullptr);
        sigaction(SIGTERM, &onTerminate_, nullptr);
        pthread_sigmask(SIG_SETMASK, &mask_, nullptr);
    }

private:
    sigset_t mask_{};
    struct sigaction onTerminate_{};
    struct sigaction onAbort_{};
};

} // namespace

// METIS leaves an error by raising SIGTERM and jumping out of its own handler, and so would take a SIGTERM from outside
// for one. Its own goes to its thread. One from outside goes to the main thread, which waits for it here.
int inQuarantine(const std::function<int()>& call) {
    const sigset_t awaited = setOfSignals({SIGTERM, callHasEnded});
    const MutedStdout muted;
    const SavedSignals saved(awaited);
    int result = 0;
    std::thread worker([&, waiter = pthread_self()] {
        const sigset_t own = setOfSignals({SIGTERM});
        pthread_sigmask(SIG_UNBLOCK, &own, nullptr);
        result = call();
        pthread_kill(waiter, callHasEnded);
    });
    if (int number = 0; sigwait(&awaited, &number) == 0 && number == SIGTERM) {
        saved.restore();
        std::raise(SIGTERM);
    }
    worker.join();
    return result;
}

} // namespace vsim::partition
