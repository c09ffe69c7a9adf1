// The -o of the commands that write a netlist.
#pragma once

#include "circuits/write/formats.h"
#include "tools/vsim/commands.h"
#include "tools/vsim/options/arguments.h"

namespace vsim::cli {

class NetlistOutput {
public:
    void addOption(Arguments& arguments);

    // Finds what is wrong with the output before it has `make` do any work. Of several ranks only the first acts.
    void write(Call& call, std::span<const std::string> inputs, const std::function<rt::Design()>& make) const;

private:
    std::string path_;
    const circuits::Format* format_ = nullptr;
};

} // namespace vsim::cli
