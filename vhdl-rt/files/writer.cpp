#include "vhdl-rt/files/writer.h"

#include "vhdl-rt/files/paths.h"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>

namespace vsim::rt::files {
namespace {

// Returns its new name, or nothing if the folder does not allow that.
std::string moveAside(const std::string& place) {
    std::string aside = makeBeside(place, [](const char* name) {
        return kernel::Descriptor(open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600)).number();
    });
    if (aside.empty() || std::rename(place.c_str(), aside.c_str()) == 0) return aside;
    unlink(aside.c_str());
    return {};
}

} // namespace

Writer::~Writer() {
    std::error_code ignored;
    for (const auto& [path, original] : originals_) {
        if (original.place.empty()) continue;
        if (!original.aside.empty()) std::rename(original.aside.c_str(), original.place.c_str());
        if (!original.size)
            unlink(original.place.c_str());
        else if (std::filesystem::file_size(original.place, ignored) > *original.size)
            std::filesystem::resize_file(original.place, *original.size, ignored);
    }
}

void Writer::apply(const Effect& effect) {
    constexpr std::size_t mostOpen = 64;
    if (effect.action == Action::Create || open_.size() > mostOpen) closeAll();
    const auto found = open_.find(effect.path);
    (found != open_.end() ? found->second : open(std::string(effect.path), effect.action)).append(effect.bytes);
}

void Writer::finish() {
    closeAll();
    for (const auto& [path, original] : std::exchange(originals_, {}))
        if (!original.aside.empty()) unlink(original.aside.c_str());
}

Outlet& Writer::open(const std::string& path, Action action) {
    Original& original = originalOf(path);
    const bool empties = action == Action::Create;
    if (empties && original.size > 0U && original.aside.empty()) original.aside = moveAside(original.place);
    Outlet& outlet = open_.try_emplace(path, path, O_CREAT | (empties ? O_TRUNC : 0)).first->second;
    if (empties && !original.aside.empty()) imitate(outlet.descriptor(), original.aside);
    return outlet;
}

Writer::Original& Writer::originalOf(const std::string& path) {
    if (const auto found = originals_.find(path); found != originals_.end()) return found->second;
    if (guard_) guard_(path);
    Original& original = originals_[path];
    if (!isReplaceable(path)) return original;
    original.place = resolved(path);
    std::error_code absent;
    if (const std::uintmax_t size = std::filesystem::file_size(path, absent); !absent) original.size = size;
    return original;
}

void Writer::closeAll() {
    for (auto& [path, outlet] : open_) outlet.close();
    open_.clear();
}

} // namespace vsim::rt::files
