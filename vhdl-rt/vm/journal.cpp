#include "vhdl-rt/vm/journal.h"

#include <algorithm>
#include <cstring>

namespace vsim::rt::vm {

void Journal::keep(const std::byte* memory, std::size_t offset, std::size_t size) {
    const std::size_t end = std::min(offset + size, covered_);
    for (auto block = static_cast<std::uint32_t>(offset / blockBytes); block * blockBytes < end; ++block) {
        if (kept_[block]) continue;
        kept_[block] = true;
        const std::size_t entry = entries_.size();
        entries_.resize(entry + entryBytes);
        std::memcpy(&entries_[entry], &block, sizeof block);
        std::memcpy(&entries_[entry + sizeof block], memory + block * blockBytes, sizeOf(block));
    }
}

void Journal::undo(void* memory) {
    for (std::size_t entry = 0; entry < entries_.size(); entry += entryBytes) {
        const std::uint32_t block = blockAt(entry);
        std::memcpy(static_cast<std::byte*>(memory) + block * blockBytes, &entries_[entry + sizeof block],
                    sizeOf(block));
    }
    open(covered_);
}

void Journal::open(std::size_t size, std::span<const std::byte> entries) {
    markEntries(false);
    covered_ = size;
    kept_.resize((size + blockBytes - 1) / blockBytes);
    entries_.assign(entries.begin(), entries.end());
    markEntries(true);
}

void Journal::markEntries(bool kept) {
    for (std::size_t entry = 0; entry < entries_.size(); entry += entryBytes) kept_[blockAt(entry)] = kept;
}

std::uint32_t Journal::blockAt(std::size_t entry) const {
    std::uint32_t block = 0;
    std::memcpy(&block, &entries_[entry], sizeof block);
    return block;
}

std::size_t Journal::sizeOf(std::size_t block) const {
    return std::min(blockBytes, covered_ - block * blockBytes);
}

} // namespace vsim::rt::vm
