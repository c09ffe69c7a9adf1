// Chooses signals by the user's patterns.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace vsim::rt {

// A pattern is a shell glob that ignores letter case, and takes '/' and '.' for the same.
class SignalFilter {
public:
    // Without patterns it takes every signal.
    explicit SignalFilter(std::span<const std::string> patterns);

    // `path` is the top's name, the instances and the signal, with dots between them. The part below the top starts at
    // `belowTop`, and the signal's own name at `ownName`.
    bool takes(const std::string& path, std::size_t belowTop, std::size_t ownName);

    [[nodiscard]] bool takesAll() const { return patterns_.empty(); }
    // The patterns that have matched nothing so far.
    [[nodiscard]] std::vector<std::string> unused() const;

private:
    struct Pattern {
        std::string given;
        // As a glob, and with its brackets standing for themselves, as in the name `data[3]`.
        std::vector<std::string> readings;
        bool isPath = false;
        bool used = false;
    };

    std::vector<Pattern> patterns_;
    std::string dotted_;
};

} // namespace vsim::rt
