// Keeps, of all that a case writes to stderr, the few lines that explain a failure, and ticks off expected reports.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <vector>

namespace vsim::cli::suite {

class Messages {
public:
    explicit Messages(std::span<const std::string> reports) : awaited_(reports) {}

    void take(std::string_view line);

    // The lines from the first sign of trouble on, and the last ones.
    [[nodiscard]] std::vector<std::string> excerpt() const;
    // The reports that have not come.
    [[nodiscard]] std::span<const std::string> awaited() const { return awaited_; }

private:
    std::span<const std::string> awaited_;
    std::vector<std::string> trouble_;
    std::deque<std::string> last_;
    std::uint64_t dropped_ = 0;
};

} // namespace vsim::cli::suite
