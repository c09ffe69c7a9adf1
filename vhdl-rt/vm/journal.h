// What a large memory held at the latest checkpoint, kept block by block just before each block first changes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace vsim::rt::vm {

// It is closed, and costs nothing, until a checkpoint opens it.
class Journal {
public:
    [[nodiscard]] bool isOpen() const { return covered_ != 0; }
    [[nodiscard]] Journal* ifOpen() { return isOpen() ? this : nullptr; }

    // The size of the memory at the checkpoint. What has been added since needs no keeping.
    [[nodiscard]] std::size_t covered() const { return covered_; }
    [[nodiscard]] std::span<const std::byte> entries() const { return entries_; }

    // Must come before these bytes are changed or cut off.
    void touch(const void* memory, std::size_t offset, std::size_t size) {
        if (offset < covered_ && size != 0) keep(static_cast<const std::byte*>(memory), offset, size);
    }

    // Puts back all that was kept. The memory must have the covered size again.
    void undo(void* memory);

    // Starts afresh, or takes up an earlier interval's entries. A size of 0 closes it.
    void open(std::size_t size, std::span<const std::byte> entries = {});

private:
    // An entry is a block's number and its bytes.
    static constexpr std::size_t blockBytes = 64;
    static constexpr std::size_t entryBytes = sizeof(std::uint32_t) + blockBytes;

    void keep(const std::byte* memory, std::size_t offset, std::size_t size);
    void markEntries(bool kept);
    [[nodiscard]] std::uint32_t blockAt(std::size_t entry) const;
    [[nodiscard]] std::size_t sizeOf(std::size_t block) const;

    std::size_t covered_ = 0;
    std::vector<bool> kept_;
    std::vector<std::byte> entries_;
};

} // namespace vsim::rt::vm
