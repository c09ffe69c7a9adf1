#include "vhdl-rt/files/original.h"

#include "kernel/process/signals.h"
#include "vhdl-rt/files/outlet.h"
#include "vhdl-rt/files/paths.h"

#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

namespace vsim::rt::files {
namespace {

// Copies the first `size` bytes into a file that exists. Returns 0 or an errno.
int copyInto(const std::string& target, const std::string& source, off_t size) {
    constexpr off_t mostAtOnce = 1 << 24;
    const kernel::Descriptor from(open(source.c_str(), O_RDONLY | O_CLOEXEC));
    if (!from.isOpen()) return errno;
    kernel::Descriptor to(open(target.c_str(), O_WRONLY | O_CLOEXEC));
    if (!to.isOpen()) return errno;
    while (size > 0) {
        if (kernel::pendingInterrupt() != 0) kernel::renewGrace();
        const auto piece = static_cast<std::size_t>(std::min(size, mostAtOnce));
        // The first shares the blocks where it can, but does not go from one file system to another.
        ssize_t copied = copy_file_range(from.number(), nullptr, to.number(), nullptr, piece, 0);
        if (copied <= 0) copied = sendfile(to.number(), from.number(), nullptr, piece);
        if (copied == 0) break;
        if (copied < 0 && errno != EINTR) return errno;
        size -= std::max<ssize_t>(copied, 0);
    }
    return to.close() ? 0 : errno;
}

std::optional<off_t> sizeOfFile(const std::string& path) {
    struct stat status{};
    return stat(path.c_str(), &status) == 0 ? std::optional(status.st_size) : std::nullopt;
}

std::string temporaryFolder() {
    const char* const chosen = std::getenv("TMPDIR");
    return chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
}

} // namespace

Original::Original(const std::string& path) : path_(path), place_(resolved(path)), size_(sizeOfFile(place_)) {}

Original::~Original() {
    if (!copy_.empty()) unlink(copy_.c_str());
}

void Original::save() {
    if (size_.value_or(0) == 0 || !copy_.empty() || saveBeside(place_) == 0) return;
    const std::string folder = temporaryFolder();
    if (const int error = saveBeside(folder + '/'); error != 0)
        cannotWrite(path_ + ", since what it holds can be kept neither beside it nor in " + folder, error);
}

int Original::saveBeside(const std::string& neighbour) {
    std::string copy = makeBeside(neighbour, [](const char* name) {
        return kernel::Descriptor(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600)).number();
    });
    if (copy.empty()) return errno;
    const int error = copyInto(copy, place_, size_.value_or(0));
    if (error == 0)
        copy_ = std::move(copy);
    else
        unlink(copy.c_str());
    return error;
}

void Original::dropNewText() const {
    if (!size_) {
        unlink(place_.c_str());
    } else if (const off_t kept = copy_.empty() ? *size_ : 0; sizeOfFile(place_) > kept) {
        [[maybe_unused]] const int failed = truncate(place_.c_str(), kept);
    }
}

void Original::putBack() {
    dropNewText();
    if (copy_.empty() || copyInto(place_, copy_, size_.value_or(0)) == 0) return;
    // Something else has taken the room. The copy needs none to become the file.
    dropNewText();
    const kernel::Descriptor copy(open(copy_.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status{};
    const bool isThere = stat(place_.c_str(), &status) == 0;
    if (std::rename(copy_.c_str(), place_.c_str()) != 0)
        std::fprintf(stderr, "vsim: warning: %s cannot be put back; what it held is in %s\n", path_.c_str(),
                     copy_.c_str());
    else if (isThere)
        imitate(copy.number(), status);
    copy_.clear();
}

} // namespace vsim::rt::files
