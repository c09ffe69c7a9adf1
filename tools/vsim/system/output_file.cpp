#include "tools/vsim/system/output_file.h"

#include "tools/vsim/exit.h"
#include "vhdl-rt/files/paths.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

namespace vsim::cli {

using rt::files::cannotWrite;

OutputFile::OutputFile(std::string path, FileUses& uses) : path_(std::move(path)) {
    if (path_.empty()) throw usageError("the name of an output file is empty");
    uses.addOutput(path_);
    probe();
}

void OutputFile::probe() const {
    struct stat status{};
    const bool exists = stat(path_.c_str(), &status) == 0;
    if (!exists && errno != ENOENT) cannotWrite(path_, errno);
    if (S_ISDIR(status.st_mode) || path_.ends_with('/')) cannotWrite(path_, EISDIR);
    if (rt::files::ownStreamAt(path_)) return;
    if (exists && access(path_.c_str(), W_OK) != 0) cannotWrite(path_, errno);
    if (rt::files::isReplaceable(path_)) {
        OutputStream trial(*this);
        trial.append("\n");
        trial.flush();
    } else if (!S_ISFIFO(status.st_mode)) { // whose reader would take the trial for the file
        const rt::files::Outlet trial(path_, 0);
        if (::write(trial.descriptor(), "", 0) < 0) cannotWrite(path_, errno);
    }
    if (kernel::pendingInterrupt() != 0) throw kernel::Interrupted();
}

void OutputFile::write(std::string_view text) const {
    OutputStream stream(*this);
    stream.append(text);
    stream.commit();
}

bool OutputFile::isStandardOutput() const {
    return rt::files::ownStreamAt(path_) == STDOUT_FILENO;
}

OutputStream::OutputStream(const OutputFile& file)
    : path_(file.path()), target_(rt::files::isReplaceable(path_) ? rt::files::resolved(path_) : ""),
      outlet_(isDraft() ? rt::files::Outlet(path_, openDraft()) : rt::files::Outlet(path_, 0)) {
    if (struct stat earlier{}; isDraft() && stat(target_.c_str(), &earlier) == 0)
        rt::files::imitate(outlet_.descriptor(), earlier);
}

// Where the file system allows it the draft has no name until it is whole, so that not even a kill leaves it behind.
kernel::Descriptor OutputStream::openDraft() {
    int number = -1;
    if (access("/proc/self/fd", X_OK) == 0)
        number = open(std::filesystem::path(target_).parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
    if (number < 0) {
        draft_ = rt::files::makeBeside(target_, [&](const char* name) {
            return number = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        });
    }
    if (number < 0) cannotWrite(path_, errno);
    return kernel::Descriptor(number);
}

OutputStream::~OutputStream() {
    if (!draft_.empty()) unlink(draft_.c_str());
}

void OutputStream::commit() {
    outlet_.flush();
    if (isDraft() && draft_.empty()) {
        const std::string open = fmt::format("/proc/self/fd/{}", outlet_.descriptor());
        draft_ = rt::files::makeBeside(target_, [&](const char* name) {
            return linkat(AT_FDCWD, open.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW);
        });
        if (draft_.empty()) cannotWrite(path_, errno);
    }
    outlet_.close();
    if (isDraft() && rename(draft_.c_str(), target_.c_str()) != 0) cannotWrite(path_, errno);
    draft_.clear();
}

} // namespace vsim::cli
