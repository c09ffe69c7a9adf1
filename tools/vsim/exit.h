// How vsim ends.
#pragma once

#include "kernel/process/signals.h"

#include <stdexcept>
#include <string>

namespace vsim::cli {

enum class Exit : int {
    Success = 0,
    DesignWrong = 1,
    InputWrong = 2,
    Broke = 3,
    // Only from a child of `test` or `sweep`: it uses a file that its parent is to write.
    ClashesWithParent = 4
};

inline Exit stoppedBy(int signal) {
    return static_cast<Exit>(kernel::signalled + signal);
}

// Ends the command. An empty text means that the user has been told all there is.
class Quit : public std::runtime_error {
public:
    explicit Quit(Exit status, const std::string& text = "") : std::runtime_error(text), status_(status) {}

    [[nodiscard]] Exit status() const { return status_; }

private:
    Exit status_;
};

inline Quit usageError(const std::string& text) {
    return Quit(Exit::InputWrong, text);
}

} // namespace vsim::cli
