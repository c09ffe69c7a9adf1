// One --vary: an option, and the values that it takes in turn.
#pragma once

#include <string>
#include <vector>

namespace vsim::cli::sweep {

struct Axis {
    // Reads OPTION=A,B,... or OPTION:NAME=A,B,... Throws Quit.
    static Axis parse(std::string_view text);

    // Such as "throttle" or "g:width".
    [[nodiscard]] std::string name() const;

    // With its dashes.
    std::string option;
    // For an option whose value is NAME=VALUE, the name that varies. Else empty.
    std::string key;
    std::vector<std::string> values;
};

} // namespace vsim::cli::sweep
