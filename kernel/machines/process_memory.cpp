// Finds out how much memory this process may use.
#include "kernel/core/parse_number.h"
#include "kernel/machines/machines.h"
#include "kernel/process/control_groups.h"

#include <sys/resource.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace vsim::kernel {
namespace {

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

std::optional<std::uint64_t> firstNumberIn(const std::filesystem::path& file) {
    std::uint64_t number = 0;
    return std::ifstream(file) >> number ? std::optional(number) : std::nullopt;
}

std::uint64_t controlGroupLimit(const std::filesystem::path& root) {
    std::uint64_t limit = unlimited;
    for (const std::filesystem::path& group : controlGroups("memory", root))
        for (const char* file : {"memory.max", "memory.limit_in_bytes"})
            limit = std::min(limit, firstNumberIn(group / file).value_or(unlimited));
    return limit;
}

std::uint64_t resourceLimit(int resource) {
    rlimit limit{};
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : unlimited;
}

std::uint64_t ranksOnThisHost() {
    const char* ranks = std::getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
    return std::max<std::uint64_t>(parseNumber<std::uint64_t>(ranks ? ranks : "").value_or(1), 1);
}

} // namespace

std::uint64_t hostMemory(const std::string& root) {
    return std::min<std::uint64_t>(sysconf(_SC_PAGESIZE) * sysconf(_SC_PHYS_PAGES), controlGroupLimit(root));
}

std::uint64_t usableMemory(const std::string& root) {
    const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    const std::uint64_t shared = hostMemory(root);
    const std::uint64_t addresses = resourceLimit(RLIMIT_AS);
    const std::uint64_t mapped = page * firstNumberIn(std::filesystem::path(root) / "proc/self/statm").value_or(0);
    return std::min({shared / ranksOnThisHost(), addresses - std::min(addresses, mapped), resourceLimit(RLIMIT_DATA)});
}

Options withMemoryLimit(Options options) {
    if (!options.memoryLimit) options.memoryLimit = usableMemory("/") / 4;
    return options;
}

} // namespace vsim::kernel
