// textio's line, an access value for a string on the arena, as a native body sees it.
#pragma once

#include "vhdl-rt/ir/native.h"

namespace vsim::rt::files {

class Line {
public:
    Line(ir::NativeCall& call, std::int64_t access) : call_(call), access_(access) {}

    // Empty for null. It lasts until the next allocation.
    [[nodiscard]] std::string_view text() const;
    // Drops characters from the left. The others keep their indices.
    void consume(std::size_t count) const;
    // Frees the line, and gives a new one. `text` must lie outside the arena.
    [[nodiscard]] std::int64_t replace(std::string_view text) const;
    // The same, for the line with `more` at its end. A long line grows in place where it can.
    [[nodiscard]] std::int64_t extend(std::string_view more) const;

private:
    // They lie before the characters, as for any allocated array.
    struct Bounds {
        std::int64_t left = 0;
        std::int64_t right = 0;
        std::int64_t ascending = 0;
    };
    static constexpr std::int64_t boundsBytes = sizeof(Bounds);

    ir::NativeCall& call_;
    std::int64_t access_;
};

} // namespace vsim::rt::files
