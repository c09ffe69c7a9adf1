// The kernel's options as a user writes them, for vsim and for the programs of modellers alike.
#pragma once

#include "kernel/options.h"

namespace vsim::kernel {

struct Flag {
    std::string name;
    // What stands for the value in the help.
    std::string value;
    std::string help;
    // Throws OptionError.
    std::function<void(const std::string& value)> set;
};

// The flags refer to `options`.
std::vector<Flag> flagsOf(Options& options);

// Throws OptionError.
std::uint64_t parseWholeNumber(std::string_view text, std::uint64_t least, std::uint64_t most);

// The lines of --help for one option.
std::string helpOf(std::string_view name, std::string_view value, std::string_view help);

} // namespace vsim::kernel
