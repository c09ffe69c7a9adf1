// The connection between ranks. Only the thread that made it uses it.
#pragma once

#include "kernel/application.h"
#include "kernel/transport/report.h"
#include "kernel/world.h"

#include <memory>
#include <optional>

namespace vsim::kernel {

class Network {
public:
    // A piece of the stream of bytes from one rank.
    struct Chunk {
        std::uint32_t rank;
        Bytes bytes;
    };

    virtual ~Network() = default;

    [[nodiscard]] virtual std::uint32_t rank() const = 0;
    [[nodiscard]] virtual std::uint32_t ranks() const = 0;

    // Whether the process may have other threads beside the one that uses this.
    [[nodiscard]] virtual bool allowsThreads() const = 0;

    // These wait for all ranks.

    virtual World::Verdict agree(int status) = 0;
    // For a rank that has failed. Gives up after a moment, unless a lower rank has failed too.
    virtual std::optional<World::Verdict> agreeSoon(int status) = 0;
    virtual void broadcast(std::vector<std::byte>& bytes, std::uint32_t from) = 0;
    // After a run: completes all sends, and drops what has not been read.
    virtual void settle() = 0;

    // Ends every rank.
    virtual void abort(int status) = 0;

    // The rest never wait.

    // Returns how many of the bytes it could take.
    virtual std::size_t write(std::uint32_t rank, Bytes bytes) = 0;
    // The chunk is valid until the next call.
    virtual std::optional<Chunk> read() = 0;

    virtual void contribute(const Report& report) = 0;
    virtual std::optional<Report> reduced() = 0;
};

// For when this rank can no longer reach the others. Says why without using memory, and ends the process with status 3,
// upon which the launcher ends the rest.
[[noreturn]] void abandonRanks(std::uint32_t rank, const char* why);

// Initialises MPI if a launcher started this process. Otherwise returns null.
std::unique_ptr<Network> connectRanks();

} // namespace vsim::kernel
