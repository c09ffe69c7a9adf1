// A worker's connection to all the others. No call blocks.
#pragma once

#include "kernel/transport/clock.h"
#include "kernel/transport/packet.h"
#include "kernel/transport/report.h"

#include <optional>

namespace vsim::kernel {

// How much effort a busy worker spends between two uses of its link. That depends on what the link costs.
struct Pace {
    std::uint64_t perPoll;
    std::uint64_t perRound;
    // The more LPs a worker has, the less likely it is that a message which comes late finds its own LP ahead.
    std::uint64_t perPollAmongManyLps = 0;
    std::uint64_t perPollWithoutRollbacks = 0;

    [[nodiscard]] std::uint64_t perPollAmong(std::uint64_t lps) const {
        return std::max(perPoll, std::min(2 * lps, perPollAmongManyLps));
    }
};

class Link : public Clock {
public:
    virtual ~Link() = default;

    [[nodiscard]] virtual Pace pace() const = 0;

    // Takes a packet of any size, whose body is `head` followed by `tail`. Between two workers, order is kept.
    virtual void send(const PacketHeader& header, Bytes head, Bytes tail) = 0;

    // Starts what was sent on its way, as far as there is room.
    virtual void flush() = 0;

    // A send is what one flush found for one destination. It is unfinished while some of it waits for room.
    [[nodiscard]] virtual std::size_t unfinishedSends() const = 0;

    // The next packet that has arrived, valid until the next call. A run of calls ends even if more keep arriving.
    virtual std::optional<Packet> receive() = 0;

    // Once every worker has contributed, each gets the merged report from reduced(), once, and may contribute again.
    virtual void contribute(const Report& report) = 0;
    virtual std::optional<Report> reduced() = 0;
};

} // namespace vsim::kernel
