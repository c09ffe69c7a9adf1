#include "tools/vsim/output_file.h"

#include "tools/vsim/exit.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <set>
#include <utility>

namespace vsim::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannotWrite(const std::string& path, int error) {
    throw Quit(Exit::Broke, fmt::format("cannot write {}: {}", path, std::generic_category().message(error)));
}

std::optional<int> ownStreamAt(const struct stat& target) {
    for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat own{};
        if (fstat(descriptor, &own) == 0 && own.st_dev == target.st_dev && own.st_ino == target.st_ino)
            return descriptor;
    }
    return {};
}

} // namespace

OutputFile::OutputFile(std::string path, std::span<const std::string> inputs) : path_(std::move(path)) {
    std::error_code ignored;
    for (const std::string& name : inputs) {
        const fs::path input = name == "-" ? "/dev/stdin" : name;
        if (fs::is_regular_file(input, ignored) && fs::equivalent(input, path_, ignored))
            throw usageError(fmt::format("{} is an input, and would be overwritten", path_));
    }
    if (path_.empty()) throw usageError("the name of an output file is empty");
    if (fs::is_directory(path_, ignored)) cannotWrite(path_, EISDIR);
    const fs::path gate = fs::exists(path_, ignored) ? fs::path(path_) : fs::absolute(path_).parent_path();
    if (access(gate.c_str(), W_OK) != 0) cannotWrite(path_, errno);
}

void OutputFile::write(std::string_view text) const {
    OutputStream stream(*this);
    stream.append(text);
    stream.commit();
}

bool OutputFile::isStandardOutput() const {
    struct stat target{};
    return stat(path_.c_str(), &target) == 0 && ownStreamAt(target) == STDOUT_FILENO && path_ != "/dev/null";
}

void requireDistinct(std::span<const std::optional<std::string>> paths) {
    std::set<fs::path> taken;
    for (const std::optional<std::string>& path : paths) {
        std::error_code ignored;
        if (!path || path->empty() || fs::is_other(*path, ignored)) continue;
        if (!taken.insert(fs::weakly_canonical(fs::absolute(*path), ignored)).second)
            throw usageError(fmt::format("two options would both write {}", *path));
    }
}

OutputStream::OutputStream(const OutputFile& file) : path_(file.path()) {
    struct stat target{};
    const bool exists = stat(path_.c_str(), &target) == 0;
    if (const auto own = exists ? ownStreamAt(target) : std::nullopt)
        descriptor_ = fcntl(*own, F_DUPFD_CLOEXEC, 0);
    else if (exists && !S_ISREG(target.st_mode))
        descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    else
        openDraft();
    if (descriptor_ < 0) cannotWrite(path_, errno);
    if (exists && isDraft()) fchmod(descriptor_, target.st_mode & ACCESSPERMS);
}

// Where the file system allows it the draft has no name until it is whole, so that not even a kill leaves it behind.
void OutputStream::openDraft() {
    std::error_code failure;
    const fs::path target = fs::weakly_canonical(fs::absolute(path_), failure);
    if (failure) cannotWrite(path_, failure.value());
    target_ = target;
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor_ = open(target.parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (descriptor_ >= 0) return;
    nameDraft(
        [&](const char* name) { return descriptor_ = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666); });
}

void OutputStream::nameDraft(const std::function<int(const char*)>& create) {
    for (unsigned number = 0; draft_.empty(); ++number) {
        const fs::path name = fs::path(target_).replace_filename(fmt::format(".vsim-{}-{}.tmp", getpid(), number));
        if (create(name.c_str()) >= 0)
            draft_ = name;
        else if (errno != EEXIST)
            cannotWrite(path_, errno);
    }
}

OutputStream::~OutputStream() {
    if (descriptor_ >= 0) close(descriptor_);
    if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputStream::append(std::string_view text) {
    constexpr std::size_t bufferBytes = 1 << 16;
    if (buffer_.size() + text.size() > bufferBytes) {
        send(buffer_);
        buffer_.clear();
    }
    if (text.size() > bufferBytes)
        send(text);
    else
        buffer_ += text;
}

void OutputStream::commit() {
    send(buffer_);
    const std::string open = fmt::format("/proc/self/fd/{}", descriptor_);
    if (isDraft())
        nameDraft([&](const char* name) { return linkat(AT_FDCWD, open.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW); });
    if (close(std::exchange(descriptor_, -1)) != 0) cannotWrite(path_, errno);
    if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) != 0) cannotWrite(path_, errno);
    draft_.clear();
}

void OutputStream::send(std::string_view text) {
    while (!text.empty()) {
        const ssize_t written = ::write(descriptor_, text.data(), text.size());
        if (written >= 0)
            text.remove_prefix(static_cast<std::size_t>(written));
        else if (errno != EINTR)
            cannotWrite(path_, errno);
    }
}

} // namespace vsim::cli
