// The processes that take part in a run: those that mpirun started, or else this one alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace vsim::kernel {

class Network;

// Make one, on the main thread, and keep it until the program ends. MPI is initialised only under a launcher.
// Every rank must make the same calls of agree(), broadcast() and run() in the same order.
class World {
public:
    struct Verdict {
        int status = 0;
        // The rank whose status this is, and which alone should tell the user why.
        std::uint32_t rank = 0;
    };

    World();
    ~World();
    World(const World&) = delete;
    World& operator=(const World&) = delete;

    [[nodiscard]] std::uint32_t rank() const;
    [[nodiscard]] std::uint32_t ranks() const;

    // Waits for all ranks, and gives each the status of the lowest rank whose status is not zero.
    Verdict agree(int status);

    // The same for a rank that has failed, which calls `explain` if the verdict is its own. The others may be busy for
    // ever, so it waits only a moment: then it explains, and has the launcher end them all.
    Verdict fail(int status, const std::function<void()>& explain);

    // Replaces `bytes` with those of rank `from`.
    void broadcast(std::vector<std::byte>& bytes, std::uint32_t from = 0);

    // For the kernel's own use. Null when there is one rank.
    [[nodiscard]] Network* network() const;

private:
    std::unique_ptr<Network> network_;
};

} // namespace vsim::kernel
