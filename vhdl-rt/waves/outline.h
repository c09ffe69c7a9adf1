// A design's signals as a wave viewer lists them: a tree of scopes, whose leaves are scalars, bit vectors and strings.
#pragma once

#include "vhdl-rt/design/design.h"
#include "vhdl-rt/waves/signal_filter.h"

#include <string_view>

namespace vsim::rt {

// An enumeration whose literals are all std_ulogic's, or a boolean.
bool isLogic(const Type& type);
bool isCharacter(const Type& type);

class OutlineVisitor {
public:
    virtual ~OutlineVisitor() = default;

    // Only scopes that hold a chosen signal are entered. A record is a scope too.
    virtual void enter(std::string_view /*name*/) {}
    virtual void leave() {}
    // `type` is a scalar, or an array of logic values or of characters.
    virtual void leaf(std::string_view name, const Type& type, std::span<const NetId> nets) = 0;
};

void walkOutline(const Design& design, SignalFilter& filter, OutlineVisitor& visitor);

} // namespace vsim::rt
