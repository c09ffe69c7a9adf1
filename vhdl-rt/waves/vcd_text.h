// How VCD spells names, identifier codes and values.
#pragma once

#include "vhdl-rt/design/design.h"

#include <string_view>

namespace vsim::rt::vcd {

// The way that the values of one type are written.
class Spelling {
public:
    Spelling(const Design& design, const Type& type);

    // The `$var` line of a signal of this type.
    [[nodiscard]] std::string declaration(std::string_view code, std::string_view name) const;

    // Appends what comes before the identifier code. `values` is by NetId.
    void append(std::string& text, std::span<const NetId> nets, const std::int64_t* values) const;

private:
    enum class Form : std::uint8_t { Bit, Bits, Integer, Real, Literal, Characters };

    const Type& type_;
    Form form_ = Form::Literal;
    std::uint32_t width_ = 1;
    std::string letters_;
};

// At most five printable characters.
std::string identifierCode(std::uint32_t number);

// A name as one word that is no keyword.
std::string word(std::string_view name);

} // namespace vsim::rt::vcd
