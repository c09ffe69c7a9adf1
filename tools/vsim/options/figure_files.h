// The files into which a single run writes its figures: --stats and --html.
#pragma once

#include "tools/vsim/options/arguments.h"
#include "tools/vsim/statistics.h"
#include "tools/vsim/system/output_file.h"

namespace vsim::cli {

class FigureFiles {
public:
    void addOptions(Arguments& arguments);

    // On the rank that writes, before any work is spent. Throws like OutputFile.
    void prepare(FileUses& uses);
    void write(const std::string& command, const Preparation& preparation, const kernel::Statistics& run,
               const std::optional<Checks>& checks = {}) const;

private:
    std::optional<std::string> statisticsPath_;
    std::optional<std::string> htmlPath_;
    std::optional<OutputFile> statistics_;
    std::optional<OutputFile> html_;
};

} // namespace vsim::cli
