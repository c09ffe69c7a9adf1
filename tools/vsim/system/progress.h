// A progress bar with the time left. It appears on a terminal after a second, and is gone when its object is.
#pragma once

#include "tools/vsim/system/terminal.h"

#include <chrono>

namespace vsim::cli {

class Progress {
public:
    explicit Progress(Terminal& terminal) : terminal_(terminal) {}
    ~Progress() { terminal_.clearStatus(); }
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;

    // Whether it is time to call show(). Costs a reading of the clock.
    [[nodiscard]] bool isDue() const { return terminal_.takesStatus() && Clock::now() >= due_; }

    // `share` is how much of the work is done, from 0 to 1, if its size is known. `figures` are ASCII.
    void show(std::optional<double> share, std::string_view figures);

    [[nodiscard]] double seconds() const { return std::chrono::duration<double>(Clock::now() - started_).count(); }

private:
    using Clock = std::chrono::steady_clock;

    Terminal& terminal_;
    Clock::time_point started_ = Clock::now();
    Clock::time_point due_ = started_ + std::chrono::seconds(1);
};

// In about three digits, such as 12.3k.
std::string roughly(double number);

// Such as "1 case" and "2 cases".
std::string counted(std::uint64_t count, std::string_view noun);

} // namespace vsim::cli
