// Writes committed changes as a VCD file. It shows each signal as it stands at the end of a time, in the order of the
// declarations, so neither deltas nor clusters leave a trace.
#pragma once

#include "vhdl-rt/design/jagged.h"
#include "vhdl-rt/waves/vcd_text.h"
#include "vhdl-rt/waves/watchlist.h"

#include <functional>
#include <map>

namespace vsim::rt {

class VcdWriter {
public:
    using Sink = std::function<void(std::string_view)>;

    VcdWriter(const Design& design, const WaveOptions& options, Sink sink);

    // Takes a record in the form of changes.h. Times must not fall, and the first must bring every watched net.
    void take(kernel::Ticks time, std::span<const std::byte> changes);

    // `end` is how far the run has come. Returns whether the file has any values.
    bool finish(kernel::Ticks end);
    // In place of that, for a run that may lack deltas of the time `reached`. The file is a prefix of the whole run's.
    void breakOff(kernel::Ticks reached);

private:
    class Declarer;

    // Signals of one type that have the same nets, as a port and its actual do, are one variable.
    struct Variable {
        std::span<const NetId> nets;
        const vcd::Spelling* spelling = nullptr;
        // With the end of the line.
        std::array<char, 7> code{};
        std::uint8_t codeSize = 0;
    };

    void markChangedVariables();
    void writeTime();
    void writeValue(const Variable& variable);
    void drain(std::size_t least);

    kernel::Ticks last_;
    Sink sink_;
    std::map<const Type*, vcd::Spelling> spellings_;
    std::vector<Variable> variables_;

    // By NetId.
    Jagged<std::uint32_t> variablesOf_;
    std::vector<std::int64_t> values_;
    std::vector<std::int64_t> written_;

    std::optional<kernel::Ticks> now_;
    std::optional<kernel::Ticks> lastWritten_;
    std::vector<NetId> mentioned_;
    // A bit for each variable that is to be written, and the words that have any.
    std::vector<std::uint64_t> marks_;
    std::vector<std::uint32_t> markedWords_;
    std::string text_;
};

} // namespace vsim::rt
