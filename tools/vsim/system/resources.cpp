#include "tools/vsim/system/resources.h"

#include "kernel/machines/machines.h"

#include <malloc.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <ucontext.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <exception>

// Only their presence is asked for. A sanitizer keeps track of stacks itself, and maps terabytes.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" [[gnu::weak]] void __asan_init();
extern "C" [[gnu::weak]] void __tsan_init();
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)

namespace vsim::cli {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;
constexpr std::size_t usualStack = 8 * mebibyte;

bool isSanitized() {
    return &__asan_init != nullptr || &__tsan_init != nullptr;
}

rlimit limitOn(int resource) {
    rlimit limit{RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(resource, &limit);
    return limit;
}

// The system would rather kill a process than refuse it memory, unless the process has a limit. That counts what is
// reserved and not yet filled, so it needs slack: a vector that doubles holds three parts while it fills two.
void capMemory() {
    struct sysinfo host{};
    rlimit data = limitOn(RLIMIT_DATA);
    if (data.rlim_cur != RLIM_INFINITY || sysinfo(&host) != 0) return;
    data.rlim_cur = (kernel::hostMemory("/") + (host.totalswap * host.mem_unit)) / 2 * 3;
    setrlimit(RLIMIT_DATA, &data);
}

// By default each thread reserves a stack as large as `ulimit -s` and a heap of 64 MiB, which count under `ulimit -v`.
// Workers do not recurse, and seldom allocate.
void makeThreadsFrugal() {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, mebibyte);
    pthread_setattr_default_np(&attributes);
    pthread_attr_destroy(&attributes);
    if (const rlim_t addresses = limitOn(RLIMIT_AS).rlim_cur; addresses != RLIM_INFINITY)
        mallopt(M_ARENA_MAX,
                static_cast<int>(std::min<rlim_t>(1 + (addresses >> 31), 256))); // NOLINT(concurrency-mt-unsafe)
}

[[noreturn]] void leaveForLackOfMemory() {
    std::fputs("vsim: error: out of memory\n", stderr);
    _exit(static_cast<int>(Exit::Broke));
}

// Memory can also run out in a destructor, or while an error is being reported.
[[noreturn]] void onTerminate() {
    try {
        if (const std::exception_ptr failure = std::current_exception()) std::rethrow_exception(failure);
    } catch (const std::bad_alloc&) {
        leaveForLackOfMemory();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "vsim: internal error: %s\n", error.what());
    } catch (...) {
        std::fputs("vsim: internal error\n", stderr);
    }
    std::abort();
}

// The process's own stack is only as large as `ulimit -s`, and cannot grow once `ulimit -v` is reached.
void runOnNewStack(const std::function<void()>& work) {
    const std::size_t bytes = stackBytes();
    // Only what may grow down is a stack to the system, and does not count under `ulimit -d`.
    void* const stack =
        mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_STACK | MAP_GROWSDOWN, -1, 0);
    if (stack == MAP_FAILED) leaveForLackOfMemory();
    madvise(stack, bytes, MADV_NOHUGEPAGE);
    mprotect(stack, mebibyte / 8, PROT_NONE);

    // makecontext() passes no pointers.
    static const std::function<void()>* const task = &work;
    ucontext_t caller;
    ucontext_t callee;
    getcontext(&callee);
    callee.uc_stack = {.ss_sp = stack, .ss_size = bytes};
    callee.uc_link = &caller;
    makecontext(&callee, [] { (*task)(); }, 0);
    swapcontext(&caller, &callee);
    munmap(stack, bytes);
}

} // namespace

std::size_t stackBytes() {
    if (isSanitized()) return usualStack;
    const rlim_t share = limitOn(RLIMIT_AS).rlim_cur / 16 / mebibyte * mebibyte;
    return std::clamp<rlim_t>(share, usualStack, 8 * usualStack);
}

Exit withResources(const std::function<Exit()>& work) {
    if (isSanitized()) return work();
    std::set_terminate(onTerminate);
    capMemory();
    makeThreadsFrugal();
    Exit status = Exit::Broke;
    runOnNewStack([&] { status = work(); });
    return status;
}

} // namespace vsim::cli
