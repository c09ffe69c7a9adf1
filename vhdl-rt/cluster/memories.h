// Saves and restores the parts of a cluster's state that may be large: variables, the arena, signals that are RAMs.
#pragma once

#include "vhdl-rt/cluster/state.h"
#include "vhdl-rt/vm/journal.h"

// A checkpoint copies a small memory. Of a large one it holds only the size, and the journal that leads back to the
// checkpoint before it.
namespace vsim::rt::memories {

inline constexpr std::size_t smallestJournalled = 4096;

struct Header {
    std::uint64_t count : 62 = 0;
    std::uint64_t copied : 1 = 1;
    // Whether a journal follows.
    std::uint64_t leadsBack : 1 = 0;
};

template <class T>
void save(const std::vector<T>& memory, StateWriter& out) {
    out.put(Header{.count = memory.size()});
    out.putAll(memory);
}

template <class T>
void checkpoint(const std::vector<T>& memory, vm::Journal& journal, StateWriter& out,
                std::size_t smallest = smallestJournalled) {
    const std::size_t bytes = std::span(memory).size_bytes();
    const bool copied = bytes < smallest;
    if (copied && !journal.isOpen()) return save(memory, out);
    out.put(Header{.count = memory.size(), .copied = copied, .leadsBack = journal.isOpen()});
    if (copied) out.putAll(memory);
    if (journal.isOpen()) {
        out.put(static_cast<std::uint64_t>(journal.covered()));
        out.putSized(journal.entries());
    }
    journal.open(copied ? 0 : bytes);
}

// After `rewinding`, the checkpoint is as if it had never been taken.
template <class T>
void restore(std::vector<T>& memory, vm::Journal& journal, StateReader& in, bool rewinding) {
    const auto header = in.get<Header>();
    memory.resize(header.count);
    if (header.copied) {
        in.getAll(memory);
        if (journal.isOpen()) journal.open(0);
    } else {
        journal.undo(memory.data());
    }
    if (!header.leadsBack) return;
    const auto covered = in.get<std::uint64_t>();
    const kernel::Bytes entries = in.getBytes(in.get<std::uint64_t>());
    if (rewinding) journal.open(covered, entries);
}

} // namespace vsim::rt::memories
