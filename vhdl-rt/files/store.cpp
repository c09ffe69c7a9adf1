#include "vhdl-rt/files/store.h"

#include "kernel/process/descriptors.h"
#include "vhdl-rt/files/paths.h"
#include "vhdl-rt/ir/native.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <filesystem>

namespace vsim::rt::files {
namespace {

constexpr std::size_t largestFile = 1U << 30;
using Chunk = std::array<char, 1 << 16>;

void extend(std::string& contents, const Chunk& chunk, std::size_t count, std::string_view name) {
    if (contents.size() + count > largestFile)
        throw ir::Failure{fmt::format("{} is longer than the limit of {} MB", name, largestFile >> 20)};
    contents.append(chunk.data(), count);
}

} // namespace

const std::string* Store::File::original() {
    if (!loaded_) {
        // So that a FIFO waits for its writer where an interrupt can end that.
        const kernel::Descriptor file(open(path_.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        std::string contents;
        ssize_t count = -1;
        for (Chunk chunk; file.isOpen() && (count = kernel::readSome(file.number(), chunk)) > 0;)
            extend(contents, chunk, count, path_);
        if (count == 0) original_ = std::move(contents);
        loaded_ = true;
    }
    return original_ ? &*original_ : nullptr;
}

bool Store::File::mayBlock() const {
    std::error_code ignored;
    return !loaded_ && std::filesystem::is_other(path_, ignored);
}

std::string_view Store::File::originalToExtend() {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path_, ignored)) loaded_ = true;
    const std::string* contents = original();
    return contents ? std::string_view(*contents) : std::string_view();
}

bool Store::File::writable() {
    if (!writable_) writable_ = !obstacleToWriting(path_);
    return *writable_;
}

std::int64_t Store::numberOf(std::string_view name) {
    std::string path(name.substr(0, name.find('\0')));
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
    // Whatever a fuzzer's input names, it reaches only the working folder.
    path = std::filesystem::path(path).filename();
#endif
    const auto [entry, isNew] = numbers_.try_emplace(resolved(path), std::ssize(files_));
    if (isNew) files_.emplace_back(std::move(path));
    return entry->second;
}

bool Store::fetchInput() {
    if (inputEnded_) return false;
    Chunk chunk;
    const ssize_t count = kernel::readSome(STDIN_FILENO, chunk);
    inputEnded_ = count <= 0;
    if (!inputEnded_) extend(input_, chunk, count, "standard input");
    return !inputEnded_;
}

} // namespace vsim::rt::files
