#include "vhdl-rt/vm/arena.h"

#include "vhdl-rt/ir/native.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstring>

namespace vsim::rt::vm {
namespace {

// The arena starts with the head of a free list for each size, of which there are four to each power of two.
constexpr std::uint32_t listBytes = 128 * sizeof(std::uint32_t);
// No size has the last list.
constexpr std::uint32_t rootField = listBytes - sizeof(std::uint32_t);

// These lie before an object. The second is its list while it is in use, and the next free object while it is not.
constexpr std::uint32_t generationField = 8;
constexpr std::uint32_t linkField = 4;

constexpr int generationShift = 34;
constexpr std::uint32_t generationMask = (1U << 29) - 1;

struct SizeClass {
    std::uint32_t list = 0;
    std::uint64_t bytes = 0;
};

SizeClass classOf(std::uint32_t size) {
    const std::uint64_t last = std::max(size, 8U) - 1;
    const auto shift = static_cast<std::uint32_t>(std::bit_width(last)) - 3;
    const auto leading = static_cast<std::uint32_t>(last >> shift);
    return {(4 * shift + leading - 4) * std::uint32_t{sizeof(std::uint32_t)}, std::uint64_t{leading + 1} << shift};
}

} // namespace

std::uint64_t Arena::roomOf(std::uint32_t size) {
    return classOf(size).bytes;
}

std::int64_t Arena::allocate(std::uint32_t size, std::uint32_t limit) {
    if (bytes_.empty()) bytes_.resize(listBytes);
    const SizeClass sizeClass = classOf(size);
    std::uint64_t object = get(sizeClass.list);
    if (object != 0) {
        put(sizeClass.list, get(object - linkField));
        std::memset(change(object, size), 0, size);
    } else {
        object = bytes_.size() + generationField;
        if (object + sizeClass.bytes > limit)
            throw ir::Failure{fmt::format("allocated objects take more than the limit of {} MB", limit >> 20)};
        bytes_.resize(object + sizeClass.bytes);
    }
    put(object - linkField, sizeClass.list);
    return std::int64_t{get(object - generationField) & generationMask} << generationShift |
           ir::makeAddress(ir::Space::Arena, static_cast<std::uint32_t>(object));
}

std::int64_t Arena::dereference(std::int64_t access) const {
    if (access == 0) throw ir::Failure{"a null access value is dereferenced"};
    const std::uint32_t object = ir::offsetOf(access);
    if (get(object - generationField) != access >> generationShift)
        throw ir::Failure{"an access value is used after its object was deallocated"};
    return ir::makeAddress(ir::Space::Arena, object);
}

void Arena::free(std::int64_t access) {
    if (access == 0) return;
    const std::uint32_t object = ir::offsetOf(dereference(access));
    const std::uint32_t list = get(object - linkField);
    put(object - generationField, (get(object - generationField) + 1) & generationMask);
    put(object - linkField, get(list));
    put(list, object);
}

std::int64_t Arena::root() const {
    return bytes_.empty() || get(rootField) == 0 ? 0 : ir::makeAddress(ir::Space::Arena, get(rootField));
}

void Arena::setRoot(std::int64_t address) {
    put(rootField, ir::offsetOf(address));
}

std::uint8_t* Arena::at(std::uint64_t offset, std::uint64_t size) const {
    if (offset > bytes_.size() || size > bytes_.size() - offset) throw ir::Failure{"an access value is not valid"};
    return bytes_.data() + offset;
}

std::uint8_t* Arena::change(std::uint64_t offset, std::uint64_t size) {
    std::uint8_t* const place = at(offset, size);
    if (journal_) journal_->touch(bytes_.data(), offset, size);
    return place;
}

std::uint32_t Arena::get(std::uint64_t offset) const {
    std::uint32_t value = 0;
    std::memcpy(&value, at(offset, sizeof value), sizeof value);
    return value;
}

void Arena::put(std::uint64_t offset, std::uint32_t value) {
    std::memcpy(change(offset, sizeof value), &value, sizeof value);
}

} // namespace vsim::rt::vm
