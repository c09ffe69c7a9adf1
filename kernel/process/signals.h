// How the process takes the signals that ask it to end: SIGINT, SIGTERM, SIGHUP and SIGPIPE. Each is an interrupt.
#pragma once

#include <atomic>
#include <csignal>
#include <stdexcept>
#include <utility>
#include <vector>

namespace vsim::kernel {

// A process that signal N ends has the exit status `signalled + N`.
constexpr int signalled = 128;

// While this lives an interrupt ends the process at once, unless it is deferred, and a write past the limit on a file's
// size fails like any other. A signal that the parent ignores, as nohup does, stays ignored.
class SignalHandlers {
public:
    SignalHandlers();
    ~SignalHandlers();
    SignalHandlers(const SignalHandlers&) = delete;
    SignalHandlers& operator=(const SignalHandlers&) = delete;

private:
    std::vector<std::pair<int, struct sigaction>> replaced_;
};

// While one of these lives an interrupt only leaves its number, so that work can be wound up. The process still ends at
// a later one, or if it seems stuck.
class DeferredInterrupts {
public:
    DeferredInterrupts();
    ~DeferredInterrupts();
    DeferredInterrupts(const DeferredInterrupts&) = delete;
    DeferredInterrupts& operator=(const DeferredInterrupts&) = delete;
};

// The number of the interrupt that has been deferred, or 0.
const std::atomic<int>& pendingInterrupt();

// As if there were no handler. A shell leaves its loop after Ctrl-C only if the command has ended so.
[[noreturn]] void dieBy(int signal);

// After an interrupt: shows that the process is not stuck.
void renewGrace();

// Leaves a wait that an interrupt has cut short. The kernels end the run as if they had seen the interrupt themselves.
class Interrupted : public std::runtime_error {
public:
    Interrupted() : std::runtime_error("interrupted") {}
};

} // namespace vsim::kernel
