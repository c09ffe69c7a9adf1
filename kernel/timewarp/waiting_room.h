// Messages and anti-messages for LPs that are under way, in the order in which they came.
#pragma once

#include "kernel/core/inbox.h"
#include "kernel/timewarp/gvt.h"

namespace vsim::kernel {

class WaitingRoom {
public:
    // How far GVT may go.
    [[nodiscard]] Timestamp floor() const { return justBefore(earliest_); }

    [[gnu::noinline]] void hold(PacketKind kind, const Address& address, Bytes payload) {
        mail_.put({0, kind, 0}, bytesOf(address), payload);
        earliest_ = std::min(earliest_, address.id.due());
    }

    // Empties the room through `take(kind, address, payload)`, which may fill it again.
    void release(const auto& take) {
        PacketStream mail = std::exchange(mail_, {});
        earliest_ = Timestamp::never();
        while (std::optional<Packet> packet = mail.take()) {
            const auto address = takeFront<Address>(packet->body);
            take(packet->header.kind, address, packet->body);
        }
    }

private:
    PacketStream mail_;
    Timestamp earliest_ = Timestamp::never();
};

} // namespace vsim::kernel
