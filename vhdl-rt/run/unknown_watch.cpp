#include "vhdl-rt/run/unknown_watch.h"

#include "vhdl-rt/design/logic.h"

#include <algorithm>

namespace vsim::rt {

bool isStdLogic(const Type& type) {
    return type.literals.size() == levelCount && type.literals[logic::u] == "'U'" && type.literals[logic::x] == "'X'";
}

UnknownWatch::UnknownWatch(const Design& design, const Columns& columns)
    : design_(design), columns_(columns.all), mask_(columns.rowBytes), firstRows_(columns_.size(), never) {
    constexpr Level known = logic::zero & logic::one & logic::l & logic::h;
    static_assert(known != 0 && (known & (logic::u | logic::x | logic::z | logic::w | logic::dontCare)) == 0);
    for (const Column& column : columns_)
        if (isStdLogic(design.type(column.type)) && !column.wide) mask_[column.offset] = std::byte{known};
}

void UnknownWatch::see(const std::byte* values, std::uint64_t row) {
    std::byte lacking{};
    for (std::size_t at = 0; at < mask_.size(); ++at) lacking |= mask_[at] & ~values[at];
    if (lacking == std::byte{}) return;

    bool any = false;
    for (std::size_t index = 0; index < columns_.size(); ++index) {
        const Column& column = columns_[index];
        const std::byte value = values[column.offset];
        if ((mask_[column.offset] & ~value) == std::byte{}) continue;
        if (value == std::byte{logic::z} && design_.ports[column.port].mode != Mode::In) continue;
        firstRows_[index] = std::min(firstRows_[index], row);
        any = true;
    }
    if (!any) return;
    ++count_;
    lastRow_ = row;
}

} // namespace vsim::rt
