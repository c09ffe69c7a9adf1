// Brings a file's bytes to an encoding in which ASCII stands for itself.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace vsim::frontend {

// Whether a byte is the second or a later one of a UTF-8 character.
constexpr bool isContinuation(char byte) {
    return (byte & 0xC0) == 0x80;
}

// Turns a stream of UTF-16 or UTF-32, with or without a byte-order mark, into UTF-8. Other bytes stay as they are.
class Decoder {
public:
    struct Encoding {
        std::size_t unitBytes = 0;
        bool bigEndian = false;
    };

    // Appends to `text` what is complete so far. No bytes mean the end of the stream.
    void decode(std::string_view bytes, std::string& text);

private:
    // Its unit is 0 until enough has been seen.
    Encoding encoding_;
    std::string held_;
};

// Decodes a whole source. It loses the byte-order marks that start a line, as in files that were joined, and the
// Ctrl-Z or NUL bytes that pad its end. A CR that ends a line alone becomes LF.
std::string decodeText(std::string bytes);

} // namespace vsim::frontend
