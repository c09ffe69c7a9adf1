// What a path stands for, however it is spelled.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

namespace vsim::rt::files {

// Absolute and without links, also where the last leads to a file that is not there yet.
std::filesystem::path resolved(const std::filesystem::path& path);

// The descriptor of stdout or stderr, if the path is one of those.
std::optional<int> ownStreamAt(const std::filesystem::path& path);

// Whether a new file may be put in the place of what is there. A device, a pipe or an own stream must be written to.
bool isReplaceable(const std::filesystem::path& path);

// Why the file cannot be read, or written, or nothing.
std::error_code obstacleToReading(const std::filesystem::path& path);
std::error_code obstacleToWriting(const std::filesystem::path& path);

// Makes a hidden file beside `path` through `create`, which fails as a system call does, and returns its name. That is
// empty after a failure.
std::filesystem::path makeBeside(const std::filesystem::path& path, const std::function<int(const char*)>& create);

} // namespace vsim::rt::files
