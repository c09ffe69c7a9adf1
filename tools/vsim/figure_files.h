// The files into which a single run writes its figures: --stats and --html.
#pragma once

#include "tools/vsim/arguments.h"
#include "tools/vsim/output_file.h"
#include "tools/vsim/statistics.h"

namespace vsim::cli {

class FigureFiles {
public:
    void addOptions(Arguments& arguments);

    [[nodiscard]] const std::optional<std::string>& statisticsPath() const { return statisticsPath_; }
    [[nodiscard]] const std::optional<std::string>& htmlPath() const { return htmlPath_; }

    // On the rank that writes, before any work is spent. Throws Quit like OutputFile.
    void prepare(std::span<const std::string> inputs);
    void write(const std::string& command, const Preparation& preparation, const kernel::Statistics& run,
               const std::optional<Checks>& checks = {}) const;

private:
    std::optional<std::string> statisticsPath_;
    std::optional<std::string> htmlPath_;
    std::optional<OutputFile> statistics_;
    std::optional<OutputFile> html_;
};

} // namespace vsim::cli
