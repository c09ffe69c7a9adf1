// A hash (FNV-1a) of a stream, by which the outputs of runs are compared without being kept.
#pragma once

#include <cstdint>
#include <string_view>

namespace vsim::cli {

class Digest {
public:
    void add(std::string_view bytes) {
        for (const char byte : bytes) value_ = (value_ ^ static_cast<unsigned char>(byte)) * 0x100'0000'01B3;
    }

    bool operator==(const Digest&) const = default;

private:
    std::uint64_t value_ = 0xCBF2'9CE4'8422'2325;
};

} // namespace vsim::cli
