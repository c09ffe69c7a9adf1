// Writes a run's inputs and outputs as a vector file that checks later runs.
#pragma once

#include "vhdl-rt/vectors/row_writer.h"

#include <deque>
#include <functional>

namespace vsim::rt {

class Recorder {
public:
    using Sink = std::function<void(std::string_view)>;

    // Writes the header. With `csv` it separates by commas, where the ports' values allow that.
    // Throws InputError for a design that has no port to record.
    Recorder(const Design& design, const Harness& harness, Sink sink, bool csv);

    // Inputs run ahead, and wait here for their outputs.
    void addInputs(const std::byte* row);
    void addOutputs(const std::byte* row);

private:
    struct Plan {
        // Inputs that the run leaves alone, but that must be named before an output of the same name can be.
        Columns idle;
        Columns outputs;
        RowWriter::Style style = RowWriter::Style::Words;
    };

    static Plan planOf(const Design& design, const Harness& harness, bool csv);
    void writeHeader(const Design& design, std::span<const std::string> idleNames);
    void separate(std::string& line) const;

    Sink sink_;
    Plan plan_;
    RowWriter inputs_;
    RowWriter outputs_;
    std::string idleValues_;
    std::vector<std::byte> row_;
    std::deque<std::byte> waiting_;
    std::string line_;
};

} // namespace vsim::rt
