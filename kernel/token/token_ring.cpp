#include "kernel/token/token_ring.h"

#include <utility>

namespace vsim::kernel {

void TokenRing::send(const PacketHeader& header, Bytes head, Bytes tail) {
    if (header.kind != PacketKind::FeedBlock) return outgoing_.put(header, head, tail);
    // Worker 0 addresses a copy to each of the others, and one is enough.
    if (header.worker == 1) outgoing_.put({everyone, header.kind, header.colour}, head, tail);
}

std::optional<Packet> TokenRing::receive() {
    if (!std::exchange(fetched_, true)) fetch();
    do {
        while (const std::optional<Packet> packet = incoming_.take())
            if (packet->header.worker == worker_ || packet->header.worker == everyone) return packet;
    } while (openNextBroadcast());
    fetched_ = false;
    return std::nullopt;
}

void TokenRing::fetch() {
    while (std::optional<Packet> packet = link_.receive()) {
        const auto token = takeFront<Token>(packet->body);
        Broadcast& broadcast = unread_[token.turn];
        broadcast.report = token.report;
        broadcast.mail.bytes().append(packet->body);
    }
}

// The next rotation waits until the worker has heard how this one ended.
bool TokenRing::openNextBroadcast() {
    if (turn_ == rotationEnd_ || unread_.empty() || unread_.begin()->first != turn_) return false;
    Broadcast& broadcast = unread_.begin()->second;
    rotation_.merge(broadcast.report);
    incoming_ = std::move(broadcast.mail);
    unread_.erase(unread_.begin());
    ++turn_;
    return true;
}

void TokenRing::contribute(const Report& report) {
    Token token{turn_++, report};
    token.report.inTransit = 0; // who has read a whole rotation has all that was sent in it
    rotation_.merge(token.report);
    // The next holder first, since all wait for it.
    for (std::uint32_t ahead = 1; ahead < workers_; ++ahead)
        link_.send({(worker_ + ahead) % workers_, PacketKind::Token, 0}, bytesOf(token), outgoing_.bytes());
    outgoing_.bytes().clear();
    link_.flush();
}

std::optional<Report> TokenRing::reduced() {
    if (turn_ < rotationEnd_) return std::nullopt;
    // A worker that is done moves no more bytes, neither its own nor those that it forwards. So all leave together.
    if (stage_ == Stage::LastRotation) {
        link_.contribute({});
        stage_ = Stage::Parting;
    }
    if (stage_ == Stage::Parting && !link_.reduced()) return std::nullopt;
    rotationEnd_ += workers_;
    return std::exchange(rotation_, {});
}

} // namespace vsim::kernel
