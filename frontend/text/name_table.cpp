#include "frontend/text/name_table.h"

#include "frontend/text/huge_pages.h"

#include <algorithm>
#include <array>

namespace vsim::frontend {
namespace {

// A netlist numbers its names, so those that differ only in the last letter get slots in the same lines of the cache.
std::uint32_t hashOf(std::string_view text) {
    std::uint64_t hash = 0;
    for (const char byte : text.substr(0, text.size() - 1)) hash = hash * 131 + static_cast<unsigned char>(byte);
    return static_cast<std::uint32_t>(hash * 0x9E3779B97F4A7C15 >> 32) + static_cast<unsigned char>(text.back());
}

// The capitals of ISO 8859-1, which is VHDL's character set.
constexpr std::array<bool, 256> capitals = [] {
    std::array<bool, 256> table{};
    for (unsigned code = 0; code < table.size(); ++code)
        table[code] = (code >= 'A' && code <= 'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7);
    return table;
}();

bool isCapital(char character) {
    return capitals[static_cast<unsigned char>(character)];
}

} // namespace

NameTable::NameTable() : texts_(1), slots_(2048) {}

Name NameTable::intern(std::string_view text) {
    if (text.empty()) return Name::None;
    const std::uint32_t hash = hashOf(text);
    const std::size_t mask = slots_.size() - 1;
    std::size_t index = hash & mask;
    for (; slots_[index].name != Name::None; index = (index + 1) & mask)
        if (slots_[index].hash == hash && this->text(slots_[index].name) == text) return slots_[index].name;

    const auto name = static_cast<Name>(texts_.size());
    char* const copy = storage_.allocate<char>(text.size());
    std::ranges::copy(text, copy);
    texts_.emplace_back(copy, text.size());
    slots_[index] = {hash, name};
    if (texts_.size() * 2 > slots_.size()) grow();
    return name;
}

Name NameTable::identifier(std::string_view spelling) {
    bool hasCapital = false;
    for (const char character : spelling) hasCapital |= isCapital(character);
    if (!hasCapital || spelling.front() == '\\') return intern(spelling);
    folded_ = spelling;
    for (char& character : folded_)
        if (isCapital(character)) character = static_cast<char>(character + ('a' - 'A'));
    return intern(folded_);
}

void NameTable::grow() {
    std::vector<Slot> larger;
    reserveInHugePages(larger, slots_.size() * 2);
    larger.resize(slots_.size() * 2);
    const std::size_t mask = larger.size() - 1;
    for (const Slot& slot : slots_) {
        if (slot.name == Name::None) continue;
        std::size_t index = slot.hash & mask;
        while (larger[index].name != Name::None) index = (index + 1) & mask;
        larger[index] = slot;
    }
    slots_ = std::move(larger);
}

} // namespace vsim::frontend
