#include "circuits/write/formats.h"

#include "circuits/write/identifiers.h"
#include "circuits/write/writers.h"

#include <array>

namespace vsim::circuits {
namespace {

constexpr std::array formatTable{
    Format{".vhd", Language::Vhdl, writeVhdl},
    Format{".vhdl", Language::Vhdl, writeVhdl},
    Format{".v", Language::Verilog, writeVerilog},
    Format{".bench", Language::Bench, writeBench},
};

} // namespace

std::span<const Format> formats() {
    return formatTable;
}

const Format* formatOf(std::string_view path) {
    for (const Format& format : formatTable)
        if (lowerCase(path).ends_with(format.extension)) return &format;
    return nullptr;
}

Written write(const rt::Design& design, const Format& format) {
    const Schematic schematic = schematicOf(design, format.language);
    Written written = format.write(schematic);
    written.caveats.insert(written.caveats.begin(), schematic.caveats.begin(), schematic.caveats.end());
    return written;
}

} // namespace vsim::circuits
