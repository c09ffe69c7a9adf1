#include "vhdl-rt/vectors/recorder.h"

#include "vhdl-rt/vectors/block.h"
#include "vhdl-rt/vectors/clean_line.h"
#include "vhdl-rt/vectors/header.h"
#include "vhdl-rt/vectors/row_parser.h"
#include "vhdl-rt/vectors/spelling.h"

#include <set>

namespace vsim::rt {
namespace {

// It has a column for every port.
Harness headerlessHarness(const Design& design) {
    return makeHarness(design, {.clocks = std::vector<std::string>()});
}

} // namespace

Recorder::Plan Recorder::planOf(const Design& design, const Harness& harness, bool csv) {
    std::vector<bool> hasColumn(design.ports.size());
    for (const Column& column : harness.inputs.all) hasColumn[column.port] = true;
    std::set<std::string_view> outputNames;
    for (const Port& port : design.ports)
        if (!port.sampled.empty()) outputNames.insert(port.name);

    Plan plan{.outputs = harness.outputs};
    for (std::uint32_t index = 0; index < design.ports.size(); ++index) {
        const Port& port = design.ports[index];
        if (hasColumn[index] || port.driven.empty() || port.implicitClock || !outputNames.contains(port.name)) continue;
        // To name a clock would stop it.
        if (std::ranges::count(harness.clocks, port.driven.front(), &Clock::net) != 0) {
            std::erase_if(plan.outputs.all, [&](const Column& column) { return column.name == port.name; });
            continue;
        }
        for (std::uint32_t offset = 0; offset < port.driven.size(); ++offset)
            addColumn(design, index, offset, port.driven[offset], plan.idle);
    }
    if (csv && !RowParser(design, headerlessHarness(design)).takesPunctuation()) plan.style = RowWriter::Style::Cells;
    return plan;
}

Recorder::Recorder(const Design& design, const Harness& harness, Sink sink, bool csv)
    : sink_(std::move(sink)), plan_(planOf(design, harness, csv)), inputs_(design, harness.inputs, plan_.style, false),
      outputs_(design, plan_.outputs, plan_.style, design.fourValued), row_(harness.inputs.rowBytes) {
    const RowWriter idle(design, plan_.idle, plan_.style, false);
    std::vector<std::byte> defaults(plan_.idle.rowBytes);
    for (const Column& column : plan_.idle.all)
        storeValue(&defaults[column.offset], column.wide, design.nets[indexOf(column.net)].initial);
    idle.append(defaults.data(), idleValues_);
    writeHeader(design, idle.names());
}

void Recorder::writeHeader(const Design& design, std::span<const std::string> idleNames) {
    std::string header;
    for (const auto names : {std::span(inputs_.names()), idleNames, std::span(outputs_.names())}) {
        for (const std::string& name : names) {
            separate(header);
            header += headerWord(name);
        }
    }
    if (header.empty()) throw InputError("--record: the design has no inputs or outputs to record");

    CleanLine clean;
    clean.assign(header, false);
    const auto words = spelling::wordsOf(clean.values);
    const Harness headerless = headerlessHarness(design);
    const RowParser parser(design, headerless);
    const bool doubtful = words.size() <= 1 || header.find('"') != std::string::npos ||
                          std::ranges::all_of(words, [&](std::string_view word) { return parser.isValue(word); });
    if (doubtful) sink_(std::string(headerMark) + '\n');
    sink_(header + '\n');
}

void Recorder::separate(std::string& line) const {
    if (!line.empty()) line += plan_.style == RowWriter::Style::Cells ? ',' : ' ';
}

void Recorder::addInputs(const std::byte* row) {
    waiting_.insert(waiting_.end(), row, row + row_.size());
}

void Recorder::addOutputs(const std::byte* row) {
    const auto end = waiting_.begin() + std::ssize(row_);
    std::copy(waiting_.begin(), end, row_.begin());
    waiting_.erase(waiting_.begin(), end);

    line_.clear();
    inputs_.append(row_.data(), line_);
    if (!idleValues_.empty()) separate(line_);
    line_ += idleValues_;
    if (!plan_.outputs.all.empty()) separate(line_);
    outputs_.append(row, line_);
    line_ += '\n';
    sink_(line_);
}

} // namespace vsim::rt
