// A link on which workers take turns: what one sends waits for its turn, and then leaves in one broadcast.
#pragma once

#include "kernel/transport/link.h"

#include <map>

namespace vsim::kernel {

// The token goes from worker 0 to the last, and each broadcast hands it on. Every worker reads the broadcasts in the
// order of their turns, so all see one sequence, and nothing is on its way to the holder.
//
// A broadcast bears its sender's report. Those of one rotation make a round of GVT, which needs no reduction.
class TokenRing final : public Link {
public:
    // As a receiver: every worker but the sender.
    static constexpr std::uint32_t everyone = ~std::uint32_t{0};

    TokenRing(std::uint32_t worker, std::uint32_t workers, Link& link)
        : worker_(worker), workers_(workers), link_(link), rotationEnd_(workers) {}

    [[nodiscard]] bool holdsToken() const { return turn_ < rotationEnd_ && turn_ % workers_ == worker_; }

    // The rotation that has begun is the last.
    void close() { stage_ = Stage::LastRotation; }

    [[nodiscard]] Pace pace() const override { return link_.pace(); }
    [[nodiscard]] double now() const override { return link_.now(); }
    void wakeAt(double time) override { link_.wakeAt(time); }
    void send(const PacketHeader& header, Bytes head, Bytes tail) override;
    void flush() override { link_.flush(); }
    [[nodiscard]] std::size_t unfinishedSends() const override { return link_.unfinishedSends(); }
    std::optional<Packet> receive() override;

    // Takes the turn. The worker must hold the token, and have received all there is.
    void contribute(const Report& report) override;
    std::optional<Report> reduced() override;

private:
    enum class Stage { Circulating, LastRotation, Parting };

    struct Token {
        std::uint64_t turn;
        Report report;
    };

    struct Broadcast {
        Report report;
        PacketStream mail;
    };

    void fetch();
    bool openNextBroadcast();

    std::uint32_t worker_;
    std::uint32_t workers_;
    Link& link_;
    Stage stage_ = Stage::Circulating;
    std::uint64_t turn_ = 0; // the first that has not been read
    std::uint64_t rotationEnd_;
    Report rotation_; // of its turns so far
    PacketStream outgoing_;
    PacketStream incoming_;
    std::map<std::uint64_t, Broadcast> unread_; // by turn, since those of different senders may overtake each other
    bool fetched_ = false;
};

} // namespace vsim::kernel
