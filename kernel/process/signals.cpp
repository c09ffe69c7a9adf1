#include "kernel/process/signals.h"

#include <unistd.h>

#include <chrono>

namespace vsim::kernel {
namespace {

using SignalClock = std::chrono::steady_clock;

constexpr unsigned secondsOfGrace = 5;
// One request often comes as two signals: `timeout` sends one to the process, and one to its group.
constexpr std::chrono::milliseconds echoTime{500};

// A signal handler can reach nothing but globals.
std::atomic<int> caughtSignal;
std::atomic<SignalClock::time_point> caughtAt;
std::atomic<int> deferrals;

// Without SA_RESTART, so that a call that waits returns.
struct sigaction handleSignal(int number, void (*handler)(int)) {
    struct sigaction action{};
    struct sigaction before{};
    action.sa_handler = handler;
    sigaction(number, &action, &before);
    return before;
}

struct sigaction actionOf(int number) {
    struct sigaction action{};
    sigaction(number, nullptr, &action);
    return action;
}

void onInterrupt(int number) {
    const int earlier = caughtSignal;
    // Ctrl-C ends the reader of a pipe too, so that is the lesser news.
    if (earlier != 0 && number == SIGPIPE) return;
    if (deferrals == 0 && earlier == 0) dieBy(number);
    if (earlier != 0 && earlier != SIGPIPE) {
        if (SignalClock::now() - caughtAt.load() > echoTime) dieBy(number);
        return;
    }
    caughtAt = SignalClock::now();
    caughtSignal = number;
    handleSignal(SIGALRM, [](int) { _exit(signalled + caughtSignal); });
    renewGrace();
}

} // namespace

SignalHandlers::SignalHandlers() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE})
        if (number == SIGPIPE || actionOf(number).sa_handler != SIG_IGN)
            replaced_.emplace_back(number, handleSignal(number, onInterrupt));
    replaced_.emplace_back(SIGXFSZ, handleSignal(SIGXFSZ, SIG_IGN));
    replaced_.emplace_back(SIGALRM, actionOf(SIGALRM));
}

SignalHandlers::~SignalHandlers() {
    if (caughtSignal != 0) alarm(0);
    for (const auto& [number, action] : replaced_) sigaction(number, &action, nullptr);
    caughtSignal = 0;
}

DeferredInterrupts::DeferredInterrupts() {
    ++deferrals;
}

DeferredInterrupts::~DeferredInterrupts() {
    --deferrals;
}

const std::atomic<int>& pendingInterrupt() {
    return caughtSignal;
}

void dieBy(int signal) {
    handleSignal(signal, SIG_DFL);
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, signal);
    pthread_sigmask(SIG_UNBLOCK, &blocked, nullptr);
    std::raise(signal);
    // The first process of a container survives that.
    _exit(signalled + signal);
}

void renewGrace() {
    alarm(secondsOfGrace);
}

} // namespace vsim::kernel
