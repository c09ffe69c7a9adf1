// Circuits of any size, made from a few numbers.
#pragma once

#include "vhdl-rt/design/design.h"

#include <map>
#include <string_view>

namespace vsim::circuits {

struct Parameter {
    std::string_view name;
    std::string_view summary;
    std::uint64_t standard = 0;
    std::uint64_t least = 0;
    std::uint64_t most = 0;
};

// A value within its range for each of a generator's parameters.
using Arguments = std::map<std::string_view, std::uint64_t>;

struct Generator {
    std::string_view name;
    std::string_view summary;
    std::vector<Parameter> parameters;
    // Throws std::invalid_argument for values that do not go together.
    rt::Design (*make)(const Arguments&) = nullptr;
};

std::vector<Generator> generators();

// The name of a parameter and its value, as the user gave them.
using Setting = std::pair<std::string, std::string>;

// Throws std::invalid_argument, with a message for the user, if the kind or a setting is wrong.
rt::Design generate(std::string_view kind, std::span<const Setting> settings);

} // namespace vsim::circuits
