#include "kernel/process/control_groups.h"

#include <fstream>

namespace vsim::kernel {

std::vector<std::filesystem::path> controlGroups(std::string_view controller, const std::filesystem::path& root) {
    std::vector<std::filesystem::path> folders;
    std::ifstream groups(root / "proc/self/cgroup");
    for (std::string id, controllers, group;
         std::getline(groups, id, ':') && std::getline(groups, controllers, ':') && std::getline(groups, group);) {
        if (!controllers.empty() && controllers.find(controller) == std::string::npos) continue;
        for (auto folder = std::filesystem::path(group).relative_path();; folder = folder.parent_path()) {
            folders.push_back(root / "sys/fs/cgroup" / controllers / folder);
            if (folder.empty()) break;
        }
    }
    return folders;
}

} // namespace vsim::kernel
