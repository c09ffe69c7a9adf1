// A row in a table of diagnostics. Each phase keeps its own table, in a messages.h in its folder.
#pragma once

#include <cstdint>
#include <string_view>

namespace vsim::frontend {

// Unsupported is an error about valid input; its text names the construct, and "not supported: " is put before it.
// Unwritable is an error about an output, and so no fault of the input.
enum class Severity : std::uint8_t { Note, Warning, Error, Unsupported, Unwritable };

struct Message {
    Severity severity;
    // In the syntax of {fmt}.
    std::string_view format;
};

} // namespace vsim::frontend
