// The --wave options, and the file that they ask for.
#pragma once

#include "tools/vsim/options/arguments.h"
#include "tools/vsim/system/output_file.h"
#include "vhdl-rt/run/simulation.h"

namespace vsim::cli {

class Waves {
public:
    void addOptions(Arguments& arguments);

    // Before any work is spent: checks the options, and on the leading rank that the file can be written.
    void prepare(bool leads, FileUses& uses);

    // Tells the simulation what to watch and where that goes.
    void attach(const rt::Design& design, rt::SimulationOptions& simulation);

    // Puts the file in place, also after a run that failed or was interrupted.
    void commit();

private:
    std::optional<std::string> path_;
    bool narrowed_ = false;
    rt::WaveOptions options_;
    std::optional<OutputFile> file_;
    std::optional<OutputStream> stream_;
    std::optional<rt::Watchlist> watchlist_;
};

} // namespace vsim::cli
