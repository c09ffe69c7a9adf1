// The command line of a run, taken apart so that options can be replaced.
#pragma once

#include "tools/vsim/sweep/axis.h"

#include <span>

namespace vsim::cli::sweep {

class RunLine {
public:
    // Throws Quit if the words are those of another command, or the last option has no value.
    explicit RunLine(std::span<const std::string> words);

    [[nodiscard]] bool isModel() const { return isModel_; }
    [[nodiscard]] bool has(std::string_view option) const;

    // In place of what the line says of that option, or of that key of it.
    void set(const std::string& option, const std::string& key, const std::string& value);
    // The same run on the sequential kernel of the real machine.
    [[nodiscard]] RunLine sequential() const;

    // Without "model".
    [[nodiscard]] std::vector<std::string> words() const;
    // With it.
    [[nodiscard]] std::vector<std::string> command() const;

private:
    // An operand has no option.
    struct Item {
        std::string option;
        std::string value;
    };

    [[nodiscard]] bool isSameKey(const std::string& option, std::string_view one, std::string_view other) const;

    bool isModel_ = false;
    std::vector<Item> items_;
};

// Whether an option says only how a run is carried out, and so cannot change its output.
bool isKernelOption(std::string_view option);

} // namespace vsim::cli::sweep
