// The link of a worker on the real machine: rings to the threads of its process, and MPI beyond.
#pragma once

#include "kernel/core/stopwatch.h"
#include "kernel/transport/backlog.h"
#include "kernel/transport/doorbell.h"
#include "kernel/transport/link.h"
#include "kernel/transport/network.h"
#include "kernel/transport/ring.h"

#include <vector>

namespace vsim::kernel {

// A report that one thread publishes for others. It is not overwritten until all have answered it.
struct alignas(cacheLine) PostedReport {
    std::atomic<std::uint64_t> reduction = 0;
    Report report;
};

// What the threads of one process share.
struct Switchboard {
    struct Seat {
        PostedReport contribution;
        alignas(cacheLine) Doorbell doorbell;
    };

    Switchboard(std::uint32_t threadCount, const World& world)
        : threads(threadCount), rank(world.rank()), network(world.network()), rings(threads * threads), seats(threads) {
    }

    Ring& ring(std::uint32_t from, std::uint32_t to) { return rings[to * threads + from]; }

    PostedReport result;
    const std::uint32_t threads;
    const std::uint32_t rank;
    Network* const network;
    std::vector<Ring> rings;
    std::vector<Seat> seats;
    Stopwatch sinceStart;
};

// Thread 0 is the gateway of its process: it alone uses the network, forwards the packets of the others, and merges
// their reports. What finds no room waits in the sender's stream, so a full channel blocks nobody.
class ThreadLink final : public Link {
public:
    ThreadLink(Switchboard& board, std::uint32_t thread);

    [[nodiscard]] Pace pace() const override;
    [[nodiscard]] double now() const override { return board_.sinceStart.seconds() / secondsPerEffort; }
    void send(const PacketHeader& header, Bytes head, Bytes tail) override;
    void flush() override;
    [[nodiscard]] std::size_t unfinishedSends() const override { return unfinishedSends_; }
    std::optional<Packet> receive() override;
    void contribute(const Report& report) override;
    std::optional<Report> reduced() override;

private:
    // Peers are numbered: the threads of this process, and then, for the gateway, the ranks.
    [[nodiscard]] std::uint32_t peerTowards(std::uint32_t worker) const;
    std::size_t write(std::uint32_t peer, Bytes bytes);
    void fetch();
    std::optional<Report> reduceAtGateway();

    Switchboard& board_;
    std::uint32_t thread_;
    std::uint32_t firstWorker_;
    Network* network_; // null except at the gateway
    std::vector<PacketStream> outgoing_;
    std::vector<PacketStream> incoming_;
    std::vector<Backlog> backlogs_;
    std::vector<std::uint32_t> unsent_; // peers
    std::vector<std::uint32_t> unread_;
    bool fetched_ = false;
    std::size_t unfinishedSends_ = 0;
    std::uint64_t reduction_ = 0;
    std::uint32_t threadsMerged_ = 0;
    Report merged_;
};

} // namespace vsim::kernel
