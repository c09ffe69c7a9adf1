// Takes what an LpSet has for other workers, in place of the link.
#pragma once

#include "kernel/core/inbox.h"
#include "kernel/transport/packet.h"

namespace vsim::kernel {

class Postbox {
public:
    virtual ~Postbox() = default;

    // A message or an anti-message. The payload is valid only during the call.
    virtual void post(PacketKind kind, const Address& address, Bytes payload) = 0;
};

} // namespace vsim::kernel
