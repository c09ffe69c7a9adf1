// The options --record and --format, and the file that --record writes.
#pragma once

#include "tools/vsim/options/arguments.h"
#include "tools/vsim/system/output_file.h"
#include "vhdl-rt/run/samples.h"

namespace vsim::cli {

class Recording {
public:
    void addOptions(Arguments& arguments);

    // The file, if one is asked for.
    [[nodiscard]] const std::optional<std::string>& path() const { return path_; }

    // On rank 0, before any work is spent. Throws like OutputFile.
    void prepare(FileUses& uses);
    // The options last as long as this does.
    rt::SampleOptions start(const rt::Design& design, const rt::Harness& harness);
    // A run that was not `whole` leaves what was at the path.
    void finish(bool whole, rt::Console& console);

private:
    std::optional<std::string> path_;
    std::optional<rt::Format> format_;
    std::optional<OutputFile> file_;
    std::optional<OutputStream> stream_;
    std::optional<rt::Recorder> recorder_;
};

} // namespace vsim::cli
