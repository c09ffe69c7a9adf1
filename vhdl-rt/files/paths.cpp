#include "vhdl-rt/files/paths.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace vsim::rt::files {

namespace fs = std::filesystem;

fs::path resolved(const fs::path& path) {
    constexpr int mostLinks = 40;
    std::error_code failure;
    fs::path place = fs::absolute(path, failure);
    for (int links = 0; links < mostLinks && fs::is_symlink(place, failure); ++links)
        place = place.parent_path() / fs::read_symlink(place, failure);
    const fs::path folder = fs::canonical(place.parent_path(), failure);
    return failure ? place : folder / place.filename();
}

std::optional<int> ownStreamAt(const fs::path& path) {
    struct stat target{};
    if (stat(path.c_str(), &target) != 0 || S_ISDIR(target.st_mode) || path == "/dev/null") return {};
    for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat own{};
        if (fstat(descriptor, &own) == 0 && own.st_dev == target.st_dev && own.st_ino == target.st_ino)
            return descriptor;
    }
    return {};
}

bool isReplaceable(const fs::path& path) {
    std::error_code ignored;
    if (!fs::exists(path, ignored)) return true;
    // /dev/fd/N may lead to a file that has no name.
    return fs::is_regular_file(path, ignored) && !ownStreamAt(path) && fs::equivalent(path, resolved(path), ignored);
}

std::error_code obstacleToReading(const fs::path& path) {
    if (std::error_code ignored; fs::is_directory(path, ignored)) return make_error_code(std::errc::is_a_directory);
    return {access(path.c_str(), R_OK) == 0 ? 0 : errno, std::generic_category()};
}

std::error_code obstacleToWriting(const fs::path& path) {
    if (std::error_code ignored; fs::is_directory(path, ignored)) return make_error_code(std::errc::is_a_directory);
    if (access(path.c_str(), W_OK) == 0) return {};
    if (errno != ENOENT || !path.has_filename()) return {errno, std::generic_category()};
    const fs::path folder = resolved(path).parent_path();
    return {access(folder.c_str(), W_OK) == 0 ? 0 : errno, std::generic_category()};
}

fs::path makeBeside(const fs::path& path, const std::function<int(const char*)>& create) {
    for (unsigned number = 0;; ++number) {
        fs::path name = fs::path(path).replace_filename(fmt::format(".vsim-{}-{}.tmp", getpid(), number));
        if (create(name.c_str()) >= 0) return name;
        if (errno != EEXIST) return {};
    }
}

} // namespace vsim::rt::files
