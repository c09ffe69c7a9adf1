#include "tools/vsim/system/file_uses.h"

#include "tools/vsim/exit.h"
#include "vhdl-rt/design/design.h"
#include "vhdl-rt/files/paths.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>

namespace vsim::cli {
namespace {

constexpr const char* outputsVariable = "VSIM_OUTPUTS_OF_PARENT";

// A terminal or /dev/null holds nothing that could be lost.
bool isDevice(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::is_character_file(path, ignored) || std::filesystem::is_socket(path, ignored);
}

std::string wouldOverwrite(const std::string& path) {
    return fmt::format("{} is an input, and would be overwritten", path);
}

std::string writtenTwice(const std::string& path) {
    return fmt::format("two outputs would both write {}", path);
}

} // namespace

FileUses::FileUses() {
    const char* const paths = std::getenv(outputsVariable);
    std::istringstream lines(paths ? paths : "");
    for (std::string path; std::getline(lines, path);) outputsOfParent_.insert(identityOf(path));
}

void FileUses::tellChildren() const {
    setenv(outputsVariable, replaced_.c_str(), 1);
}

FileUses::Identity FileUses::identityOf(const std::string& path) {
    if (struct stat status{}; stat(path.c_str(), &status) == 0) return std::pair(status.st_dev, status.st_ino);
    return rt::files::resolved(path).string();
}

void FileUses::addInputs(std::span<const std::string> paths) {
    for (const std::string& name : paths) {
        const std::string path = name == "-" ? "/dev/stdin" : name;
        std::error_code ignored;
        if (!std::filesystem::exists(path, ignored) || std::filesystem::is_directory(path, ignored) || isDevice(path))
            continue;
        if (rt::files::ownStreamAt(path) == STDOUT_FILENO)
            throw usageError(fmt::format("{} is an input, and standard output goes to it", path));
        checkRead(path);
        inputs_.insert(identityOf(path));
    }
}

void FileUses::addOutput(const std::string& path) {
    checkWrite(path);
    if (!isDevice(path)) outputs_.insert(identityOf(path));
    if (rt::files::isReplaceable(path)) replaced_ += rt::files::resolved(path).string() + '\n';
    sharesOwnStream_ = sharesOwnStream_ || rt::files::ownStreamAt(path);
}

void FileUses::addDesign(const rt::Design& design) {
    addInputs(design.files);
    checkReadsOf(design);
}

void FileUses::checkReadsOf(const rt::Design& design) const {
    if (outputs_.empty() && outputsOfParent_.empty()) return;
    for (const rt::files::Store::File& file : design.fileStore->files())
        if (file.loadedOriginal()) checkRead(file.path());
    if (!design.fileStore->input().empty()) checkRead("/dev/stdin");
}

void FileUses::checkRead(const std::string& path) const {
    const Identity identity = identityOf(path);
    if (outputsOfParent_.contains(identity)) throw Quit(Exit::ClashesWithParent, wouldOverwrite(path));
    if (outputs_.contains(identity)) throw usageError(wouldOverwrite(path));
}

void FileUses::checkWrite(const std::string& path) const {
    const Identity identity = identityOf(path);
    if (outputsOfParent_.contains(identity)) throw Quit(Exit::ClashesWithParent, writtenTwice(path));
    if (inputs_.contains(identity)) throw usageError(wouldOverwrite(path));
    // All that goes to stdout or stderr is added at its end.
    if (outputs_.contains(identity) && !rt::files::ownStreamAt(path)) throw usageError(writtenTwice(path));
}

} // namespace vsim::cli
