// Writes values and lists into the body of a packet, and reads them back in the same order.
#pragma once

#include "kernel/core/buffer_pool.h"
#include "kernel/transport/packet.h"

namespace vsim::kernel {

template <typename Value>
void putValue(Buffer& out, const Value& value) {
    const Bytes bytes = bytesOf(value);
    out.insert(out.end(), bytes.begin(), bytes.end());
}

inline void putBytes(Buffer& out, Bytes bytes) {
    putValue(out, std::uint64_t{bytes.size()});
    out.insert(out.end(), bytes.begin(), bytes.end());
}

inline Bytes takeBytes(Bytes& in) {
    const auto size = takeFront<std::uint64_t>(in);
    return std::exchange(in, in.subspan(size)).first(size);
}

template <typename Value>
    requires std::is_trivially_copyable_v<Value>
void putList(Buffer& out, const std::vector<Value>& values) {
    putBytes(out, std::as_bytes(std::span(values)));
}

template <typename Value>
std::vector<Value> takeList(Bytes& in) {
    const Bytes bytes = takeBytes(in);
    std::vector<Value> values(bytes.size() / sizeof(Value));
    std::ranges::copy(bytes, std::as_writable_bytes(std::span(values)).begin());
    return values;
}

} // namespace vsim::kernel
