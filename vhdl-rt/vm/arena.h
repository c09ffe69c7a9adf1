// Allocates the objects of access types inside a block of bytes, which holds all of its own bookkeeping.
#pragma once

#include "vhdl-rt/vm/vm.h"

namespace vsim::rt::vm {

// An access value is an address with its block's generation above it, so one that dangles is caught.
// All throw ir::Failure.
class Arena {
public:
    explicit Arena(Bytes& bytes) : bytes_(bytes) {}

    void keepJournal(Journal* journal) { journal_ = journal; }

    // The bytes that an object of this size has to itself, and so may grow to.
    static std::uint64_t roomOf(std::uint32_t size);

    std::int64_t allocate(std::uint32_t size, std::uint32_t limit);
    [[nodiscard]] std::int64_t dereference(std::int64_t access) const;
    void free(std::int64_t access);

    // The address of an object that can be found without a variable, or null.
    [[nodiscard]] std::int64_t root() const;
    void setRoot(std::int64_t address);

    [[nodiscard]] Bytes& bytes() const { return bytes_; }

private:
    [[nodiscard]] std::uint8_t* at(std::uint64_t offset, std::uint64_t size) const;
    [[nodiscard]] std::uint8_t* change(std::uint64_t offset, std::uint64_t size);
    [[nodiscard]] std::uint32_t get(std::uint64_t offset) const;
    void put(std::uint64_t offset, std::uint32_t value);

    Bytes& bytes_;
    Journal* journal_ = nullptr;
};

} // namespace vsim::rt::vm
