// Writes a Design as the text of a netlist.
#pragma once

#include "vhdl-rt/design/design.h"

#include <stdexcept>
#include <string_view>

namespace vsim::circuits {

// The design has something that cannot be written in the format. The message names it.
class NotSupported : public std::runtime_error {
public:
    NotSupported(rt::Place where, const std::string& construct) : std::runtime_error(construct), place(where) {}

    rt::Place place;
};

// A way in which the text behaves otherwise than the design.
struct Caveat {
    rt::Place place;
    std::string text;
};

struct Written {
    std::string text;
    std::vector<Caveat> caveats;
};

struct Schematic;

enum class Language : std::uint8_t { Vhdl, Verilog, Bench };

struct Format {
    std::string_view extension;
    Language language;
    Written (*write)(const Schematic&);
};

std::span<const Format> formats();
// The format that a file's name ends in, in any letter case, or null.
const Format* formatOf(std::string_view path);

// Throws NotSupported.
Written write(const rt::Design& design, const Format& format);

} // namespace vsim::circuits
