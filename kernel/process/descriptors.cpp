#include "kernel/process/descriptors.h"

#include "kernel/process/signals.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <climits>

namespace vsim::kernel {
namespace {

// A signal wakes only one thread, so the others must look for it.
constexpr std::chrono::milliseconds betweenLooks{50};
constexpr std::chrono::milliseconds patienceAfterInterrupt{1000};

bool becomesReady(int descriptor, short event, std::chrono::milliseconds within) {
    pollfd watched{descriptor, event, 0};
    int ready = 0;
    do ready = poll(&watched, 1, static_cast<int>(within.count()));
    while (ready < 0 && errno == EINTR);
    return ready != 0;
}

mode_t kindOfFile(int descriptor) {
    struct stat status{};
    return fstat(descriptor, &status) == 0 ? status.st_mode & S_IFMT : 0;
}

// What a pipe takes whole or not at all.
std::string_view atomicPiece(std::string_view text) {
    if (text.size() <= PIPE_BUF) return text;
    const std::size_t lastEnd = text.rfind('\n', PIPE_BUF - 1);
    return text.substr(0, lastEnd == std::string_view::npos ? PIPE_BUF : lastEnd + 1);
}

int causeOfFailedWrite(int descriptor, int error) {
    // A terminal refuses text as soon as it has hung up, and the shell passes the signal on only later.
    const bool hungUp = error == EIO && kindOfFile(descriptor) == S_IFCHR;
    if (hungUp && pendingInterrupt() == 0) std::raise(SIGHUP);
    return (hungUp || error == EPIPE) && pendingInterrupt() != 0 ? EINTR : error;
}

int writePieces(int descriptor, std::string_view& text, bool lingers) {
    const bool mayWait = text.size() <= PIPE_BUF || kindOfFile(descriptor) != S_IFREG;
    while (!text.empty()) {
        if (pendingInterrupt() != 0) {
            if (!lingers || !becomesReady(descriptor, POLLOUT, patienceAfterInterrupt)) return EINTR;
            renewGrace();
        }
        const std::string_view piece = mayWait ? atomicPiece(text) : text;
        if (const ssize_t written = write(descriptor, piece.data(), piece.size()); written >= 0)
            text.remove_prefix(static_cast<std::size_t>(written));
        else if (errno == EAGAIN)
            becomesReady(descriptor, POLLOUT, betweenLooks);
        else if (errno != EINTR)
            return causeOfFailedWrite(descriptor, errno);
    }
    return 0;
}

} // namespace

bool Descriptor::close() {
    return !isOpen() || ::close(std::exchange(number_, -1)) == 0;
}

void reserveStandardStreams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (fcntl(stream, F_GETFD) < 0) open("/", O_PATH);
}

ssize_t readSome(int descriptor, std::span<char> room) {
    for (;;) {
        while (!becomesReady(descriptor, POLLIN, betweenLooks))
            if (pendingInterrupt() != 0) throw Interrupted();
        const ssize_t count = read(descriptor, room.data(), room.size());
        // Ctrl-C ends the writer of a pipe too, wherever it is in its line.
        if (count == 0 && pendingInterrupt() != 0 && kindOfFile(descriptor) != S_IFREG) throw Interrupted();
        if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count;
    }
}

int writeAll(int descriptor, std::string_view& text) {
    return writePieces(descriptor, text, true);
}

int writeUntilInterrupted(int descriptor, std::string_view& text) {
    return writePieces(descriptor, text, false);
}

} // namespace vsim::kernel
