// Where the limits that Linux's control groups put on this process are found.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace vsim::kernel {

// The folders of the process's groups and of their ancestors, in version 2 and under `controller` of version 1. The
// files of /proc and /sys are looked for under `root`.
std::vector<std::filesystem::path> controlGroups(std::string_view controller, const std::filesystem::path& root = "/");

} // namespace vsim::kernel
