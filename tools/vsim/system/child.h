// Runs vsim again as a child process, with a time limit. No shell is involved, and no child outlives its parent.
#pragma once

#include "kernel/process/descriptors.h"

#include <sys/types.h>

#include <array>
#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace vsim::cli {

using Seconds = std::chrono::duration<double>;

// A positive number of seconds, or one with the unit ms, s, min or hr. Throws Quit.
Seconds parseTimeLimit(const std::string& text);

// Those that the affinity mask and the control groups' quotas leave this process.
std::size_t usableProcessors();

class Child {
public:
    // Gets a stream in pieces that may end anywhere.
    using Listener = std::function<void(std::string_view bytes)>;

    // The name under which a child finds its third stream, for an option such as --stats.
    static constexpr std::string_view sideFile = "/dev/fd/3";

    struct Launch {
        // For messages.
        std::string title;
        std::vector<std::string> arguments;
        // Where it runs. Empty is here.
        std::string folder;
        Seconds timeLimit{};
        // For stdout, stderr and the side file. Its stdin is empty.
        std::array<Listener, 3> listeners;
    };

    struct Ending {
        enum class Cause { Exited, Killed, OutOfTime };
        Cause cause = Cause::Exited;
        // The exit status, or the signal that killed it.
        int number = 0;
        Seconds took{};
    };

    // Throws std::system_error.
    explicit Child(Launch launch);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    // Passes on what the children have written, holds them to their limits and notes their endings. Waits a moment at
    // most, so it is called in a loop. Throws Quit if one uses a file that we are to write.
    static void attend(std::span<Child* const> children);

    // Asks it to end, so that it can tidy up. attend() kills one that does not.
    void stop();

    // Set once the listeners have heard everything.
    [[nodiscard]] const std::optional<Ending>& ending() const { return ending_; }

private:
    using Clock = std::chrono::steady_clock;

    void listen(std::size_t stream);
    void supervise();
    [[nodiscard]] bool isSilent() const;
    [[nodiscard]] std::string lastError() const;

    Launch launch_;
    std::array<kernel::Descriptor, 3> streams_;
    // The end of its stderr.
    std::string lastWords_;
    pid_t id_ = 0;
    Clock::time_point lastSeen_ = Clock::now();
    Seconds spent_{};
    std::optional<Clock::time_point> askedToEnd_;
    bool outOfTime_ = false;
    std::optional<Ending> ending_;
};

} // namespace vsim::cli
