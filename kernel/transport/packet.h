// What workers send each other, and how it is laid out in a stream of bytes.
#pragma once

#include "kernel/application.h"
#include "kernel/core/fifo.h"

#include <cstring>
#include <optional>

namespace vsim::kernel {

enum class PacketKind : std::uint16_t {
    // These three begin with an Address, whose due time bounds GVT.
    Message,
    AntiMessage,
    Migrant,

    NullMessage,
    Forecast,
    Survey,
    Answer,
    Plan,
    Record,
    FeedBlock,
    Summary,

    // A broadcast of the warp-token protocol, and the packet within it that has the messages.
    Token,
    Batch
};

struct PacketHeader {
    std::uint32_t worker; // the receiver
    PacketKind kind;
    std::uint16_t colour; // for GVT
};

template <typename Value>
    requires std::is_trivially_copyable_v<Value>
Bytes bytesOf(const Value& value) {
    return std::as_bytes(std::span(&value, 1));
}

// Reads a value off the front of `bytes`, which need not be aligned.
template <typename Value>
    requires std::is_trivially_copyable_v<Value>
Value takeFront(Bytes& bytes) {
    Value value;
    std::memcpy(&value, bytes.data(), sizeof value);
    bytes = bytes.subspan(sizeof value);
    return value;
}

struct Packet {
    PacketHeader header;
    Bytes body;
};

// A channel may cut the stream anywhere, so a packet can be larger than any buffer on its way.
class PacketStream {
public:
    // The body is `head` followed by `tail`.
    void put(const PacketHeader& header, Bytes head, Bytes tail) {
        const Frame frame{header, head.size() + tail.size()};
        std::byte* out = bytes_.extend(sizeof frame + frame.size);
        for (const Bytes part : {bytesOf(frame), head, tail}) out = std::ranges::copy(part, out).out;
    }

    // The next packet, if all of it has arrived. It is valid until the stream next grows.
    std::optional<Packet> take() {
        Bytes rest = bytes_;
        if (rest.size() < sizeof(Frame)) return std::nullopt;
        const auto frame = takeFront<Frame>(rest);
        if (rest.size() < frame.size) return std::nullopt;
        bytes_.dropFront(sizeof frame + frame.size);
        return Packet{frame.header, rest.first(frame.size)};
    }

    Fifo<std::byte>& bytes() { return bytes_; }

private:
    struct Frame {
        PacketHeader header;
        std::uint64_t size;
    };

    Fifo<std::byte> bytes_;
};

} // namespace vsim::kernel
