// --trace: writes the steps of an optimistic run as examples for vsim train.
#pragma once

#include "kernel/statistics.h"
#include "kernel/world.h"
#include "tools/vsim/options/arguments.h"
#include "tools/vsim/system/output_file.h"

namespace vsim::cli {

class Tracing {
public:
    void addOption(Arguments& arguments);

    // On rank 0, before any work is spent. Throws like OutputFile.
    void prepare(FileUses& uses);
    // Once the number of workers is settled. Throws Quit unless the run will be optimistic.
    void attach(kernel::Options& options, const kernel::World& world) const;
    void write(const kernel::Statistics& run) const;

private:
    std::optional<std::string> path_;
    std::optional<OutputFile> file_;
};

} // namespace vsim::cli
