// How a record holds new values of nets: for each its NetId, and then one byte, or eight if the net is wide.
#pragma once

#include "vhdl-rt/design/ids.h"

#include <cstring>
#include <span>

namespace vsim::rt::changes {

constexpr std::uint32_t wideFlag = 1U << 31;
constexpr std::size_t mostBytes = sizeof(std::uint32_t) + sizeof(std::int64_t);

constexpr std::uint32_t tagOf(NetId net, bool wide) {
    return indexOf(net) | (wide ? wideFlag : 0);
}

// Returns the end of what it wrote.
inline std::byte* put(std::byte* out, std::uint32_t tag, std::int64_t value) {
    std::memcpy(out, &tag, sizeof tag);
    out += sizeof tag;
    if (tag < wideFlag) {
        *out = static_cast<std::byte>(value);
        return out + 1;
    }
    std::memcpy(out, &value, sizeof value);
    return out + sizeof value;
}

void forEach(std::span<const std::byte> bytes, auto visit) {
    for (const std::byte* in = bytes.data(), * const end = in + bytes.size(); in != end;) {
        std::uint32_t tag = 0;
        std::memcpy(&tag, in, sizeof tag);
        in += sizeof tag;
        auto value = std::to_integer<std::int64_t>(*in);
        if (tag >= wideFlag) std::memcpy(&value, in, sizeof value);
        in += tag < wideFlag ? 1 : sizeof value;
        visit(NetId{tag & ~wideFlag}, value);
    }
}

} // namespace vsim::rt::changes
