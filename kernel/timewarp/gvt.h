// One worker's part in Mattern's GVT algorithm. Nobody waits for it: steps run and packets flow during a round.
#pragma once

#include "kernel/timewarp/postage.h"
#include "kernel/transport/link.h"

#include <array>

namespace vsim::kernel {

// How far GVT may go while a packet that is due at `due` is under way. It stops short, for a step at GVT is certain.
constexpr Timestamp justBefore(Timestamp due) {
    if (due == Timestamp::never() || due == Timestamp{}) return due;
    return due.delta > 0 ? Timestamp{due.tick, due.delta - 1} : Timestamp{due.tick - 1, Timestamp::lastDelta};
}

// A worker joins a round by changing the colour of its packets. Reductions then repeat until every packet of the old
// colour has been received. Whatever is still under way has the new colour, and its sender has reported its time.
// All packets pass through here, so that all are counted.
class Gvt {
public:
    explicit Gvt(Link& link) : link_(link) {}

    [[nodiscard]] bool inRound() const { return stage_ != Stage::Outside; }
    [[nodiscard]] bool owesReport() const { return stage_ == Stage::OwesReport; }
    Postage& postage() { return postage_; }

    // `due` is the earliest time to which the packet can roll its receiver back.
    void send(std::uint32_t worker, PacketKind kind, Bytes head, Bytes tail = {}, Timestamp due = Timestamp::never()) {
        link_.send({worker, kind, colour_}, head, tail);
        ++balance_[colour_];
        if (kind == PacketKind::Message) postage_.count(worker);
        sent_ = std::min(sent_, due);
    }

    std::optional<Packet> receive() {
        const std::optional<Packet> packet = link_.receive();
        if (packet) --balance_[packet->header.colour];
        return packet;
    }

    // The worker has sent all its records before `released`.
    void join(Timestamp released) {
        colour_ ^= 1U;
        sent_ = Timestamp::never();
        released_ = released;
        stage_ = Stage::OwesReport;
    }

    // The worker must have acted on every packet that it has received.
    void report(Report own) {
        own.sent = justBefore(sent_);
        own.released = released_;
        own.inTransit = balance_[colour_ ^ 1U];
        link_.contribute(own);
        stage_ = Stage::Reducing;
    }

    // The report of all workers, if the round has just ended.
    std::optional<Report> outcome() {
        if (stage_ != Stage::Reducing) return std::nullopt;
        const std::optional<Report> all = link_.reduced();
        if (!all) return std::nullopt;
        stage_ = all->inTransit == 0 ? Stage::Outside : Stage::OwesReport;
        return inRound() ? std::nullopt : all;
    }

private:
    enum class Stage { Outside, OwesReport, Reducing };

    Link& link_;
    Stage stage_ = Stage::Outside;
    std::uint16_t colour_ = 0;
    std::array<std::int64_t, 2> balance_{}; // by colour: sent less received
    Timestamp sent_ = Timestamp::never();
    Timestamp released_;
    Postage postage_;
};

} // namespace vsim::kernel
