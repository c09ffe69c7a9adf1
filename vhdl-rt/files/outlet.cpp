#include "vhdl-rt/files/outlet.h"

#include "kernel/process/signals.h"
#include "vhdl-rt/files/paths.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace vsim::rt::files {

void cannotWrite(const std::string& path, int error) {
    throw std::system_error(error, std::generic_category(), "cannot write " + path);
}

void imitate(int descriptor, const struct stat& model) {
    // Only root may give a file away, but its owner may change its group.
    for (const uid_t owner : {model.st_uid, geteuid()})
        if (fchown(descriptor, owner, model.st_gid) == 0) break;
    fchmod(descriptor, model.st_mode & ACCESSPERMS);
}

Outlet::Outlet(std::string path, int flags) : path_(std::move(path)) {
    const std::optional<int> own = ownStreamAt(path_);
    int number = -1;
    do {
        // A FIFO waits for its reader, unless told not to.
        const int haste = kernel::pendingInterrupt() != 0 ? O_NONBLOCK : 0;
        number = own ? fcntl(*own, F_DUPFD_CLOEXEC, 0)
                     : open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY | flags | haste, 0666);
        if (number < 0 && errno == ENXIO && haste != 0) return;
    } while (number < 0 && errno == EINTR);
    if (number < 0) cannotWrite(path_, errno);
    descriptor_ = kernel::Descriptor(number);
}

void Outlet::append(std::string_view text) {
    constexpr std::size_t bufferBytes = 1 << 13;
    if (buffer_.size() + text.size() > bufferBytes) flush();
    if (text.size() > bufferBytes)
        send(text);
    else
        buffer_ += text;
}

void Outlet::flush() {
    send(buffer_);
    buffer_.clear();
}

void Outlet::close() {
    flush();
    if (!descriptor_.close()) cannotWrite(path_, errno);
}

void Outlet::send(std::string_view text) {
    const int error = descriptor_.isOpen() ? kernel::writeAll(descriptor_.number(), text) : 0;
    if (error == EINTR)
        descriptor_.close();
    else if (error != 0)
        cannotWrite(path_, error);
}

} // namespace vsim::rt::files
