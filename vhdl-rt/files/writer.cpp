#include "vhdl-rt/files/writer.h"

#include "vhdl-rt/files/paths.h"

#include <fcntl.h>

namespace vsim::rt::files {

// All make room before any needs it. The earliest comes last, since two may be hard links to one file.
Writer::~Writer() {
    targets_.clear();
    for (const Original& original : originals_) original.dropNewText();
    for (; !originals_.empty(); originals_.pop_back()) originals_.back().putBack();
}

void Writer::apply(const Effect& effect) {
    constexpr std::size_t mostOpen = 64;
    Target& target = targetOf(effect.path);
    if (effect.action == Action::Close) {
        --target.users;
        return;
    }
    const bool empties = effect.action == Action::Create;
    if (empties || (!target.outlet && (!target.original || open_.size() >= mostOpen))) makeWayFor(target);
    if (!target.outlet) {
        if (empties && target.original) target.original->save();
        target.outlet = std::make_unique<Outlet>(std::string(effect.path), O_CREAT | (empties ? O_TRUNC : 0));
        open_.push_back(&target);
    }
    if (effect.action != Action::Append) ++target.users;
    target.outlet->append(effect.bytes);
}

void Writer::closeAll() {
    for (auto& [path, target] : targets_)
        if (target.outlet) std::exchange(target.outlet, {})->close();
    open_.clear();
}

Writer::Target& Writer::targetOf(std::string_view path) {
    if (const auto found = targets_.find(path); found != targets_.end()) return found->second;
    const std::string name(path);
    if (guard_) guard_(name);
    Target& target = targets_[name];
    if (isReplaceable(name)) target.original = &originals_.emplace_back(name);
    return target;
}

// A file can be opened again, but a stream's reader takes a close for the end. So a stream stays open until the design
// has closed it and opens a stream, whose reader may be waiting for just that.
void Writer::makeWayFor(const Target& next) {
    for (Target* target : std::exchange(open_, {})) {
        if (target->original || (target->users == 0 && !next.original)) {
            std::exchange(target->outlet, {})->close();
        } else {
            target->outlet->flush();
            open_.push_back(target);
        }
    }
}

} // namespace vsim::rt::files
