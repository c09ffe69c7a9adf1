#include "vhdl-rt/run/samples.h"

#include "vhdl-rt/run/time.h"
#include "vhdl-rt/run/unknown_origins.h"
#include "vhdl-rt/vectors/block.h"

#include <fmt/format.h>

#include <algorithm>

namespace vsim::rt {
namespace {

constexpr std::int64_t strong(std::int64_t letter) {
    if (letter == 'L') return '0';
    return letter == 'H' ? '1' : letter;
}

} // namespace

Samples::Samples(const Design& design, const Harness& harness, const Wiring& wiring, std::string file, Console& console,
                 const SampleOptions& options)
    : design_(design), harness_(harness), columns_(harness.outputs.all), wiring_(wiring), file_(std::move(file)),
      options_(options), console_(console), text_(design, harness.outputs, RowWriter::Style::Text, design.fourValued),
      unknownInputs_(design, harness.inputs), unknownOutputs_(design, harness.outputs), row_(harness.outputs.rowBytes) {
    if (options.format == Format::Csv)
        csv_.emplace(design, harness.outputs, RowWriter::Style::Cells, design.fourValued);
    for (const Column& column : columns_) lastSampler_ = std::max(lastSampler_, wiring.ownerOf(column.net));
}

void Samples::expect(std::uint64_t row, const std::byte* inputs, Expectation expectation) {
    unknownInputs_.see(inputs, row);
    if (options_.recorder != nullptr) options_.recorder->addInputs(inputs);
    if (!expectation.values.empty()) expectations_.emplace_back(row, std::move(expectation));
}

void Samples::take(ClusterId cluster, kernel::Bytes sample) {
    const std::byte* next = sample.data();
    for (const std::uint32_t index : wiring_.sampledColumns(cluster)) {
        const Column& column = columns_[index];
        storeValue(&row_[column.offset], column.wide, loadValue(next, column.wide));
        next += valueSize(column.wide);
    }
    if (cluster != lastSampler_) return;

    if (options_.format != Format::None) print();
    if (options_.recorder != nullptr) options_.recorder->addOutputs(row_.data());
    unknownOutputs_.see(row_.data(), tally_.rows);
    if (!expectations_.empty() && expectations_.front().first == tally_.rows) {
        check(expectations_.front().second);
        expectations_.pop_front();
    }
    ++tally_.rows;
}

void Samples::print() {
    line_.clear();
    if (csv_ && tally_.rows == 0) {
        for (const std::string& name : csv_->names()) line_ += (line_.empty() ? "" : ",") + csvHeading(name);
        line_ += '\n';
    }
    (csv_ ? *csv_ : text_).append(row_.data(), line_);
    line_ += '\n';
    console_.print(line_);
}

std::int64_t Samples::valueOf(std::size_t column) const {
    return loadValue(&row_[columns_[column].offset], columns_[column].wide);
}

bool Samples::matches(std::size_t column, std::int64_t expected) const {
    if (expected == Expectation::anything) return true;
    const Alphabet& alphabet = text_.alphabet(column);
    if (!alphabet.isBits()) return expected == valueOf(column);
    return strong(expected) == strong(alphabet.letterOf(static_cast<Level>(valueOf(column))));
}

void Samples::check(const Expectation& expectation) {
    const std::uint64_t before = tally_.mismatches;
    for (std::size_t first = 0, end = 0; first < columns_.size(); first = end) {
        bool right = true;
        for (; end < columns_.size() && columns_[end].port == columns_[first].port; ++end)
            right = right && matches(end, expectation.values[end]);
        if (!right && ++tally_.mismatches <= mismatchesShown) showMismatch(expectation, first, end);
    }
    ++tally_.checkedRows;
    tally_.comparedValues += columns_.size() - std::ranges::count(expectation.values, Expectation::anything);
    if (tally_.mismatches != before) ++tally_.wrongRows;
}

void Samples::showMismatch(const Expectation& expectation, std::size_t first, std::size_t end) {
    constexpr std::size_t mostBitsShown = 4;
    const std::string& port = design_.ports[columns_[first].port].name;
    std::string expected;
    std::string actual;
    std::string bits;
    std::size_t wrong = 0;
    for (std::size_t column = first; column < end; ++column) {
        const Alphabet& alphabet = text_.alphabet(column);
        const std::int64_t value = expectation.values[column];
        const std::string space = column == first || text_.joins(column) ? "" : " ";
        actual += space + alphabet.spell(valueOf(column));
        if (value == Expectation::anything)
            expected += space + "-";
        else
            expected += space + (alphabet.isBits() ? std::string(1, static_cast<char>(value)) : alphabet.spell(value));
        if (end - first > 1 && !matches(column, value) && ++wrong <= mostBitsShown)
            bits += (wrong == 1 ? "; differs in " : ", ") + columns_[column].name;
    }
    if (wrong > mostBitsShown) bits += fmt::format(" and {} more", wrong - mostBitsShown);
    console_.log(fmt::format("{}:{}: mismatch at {}: {}: expected {}, actual {}{}", file_, expectation.line,
                             formatTime(harness_.schedule.sample(tally_.rows).tick), port, expected, actual, bits));
}

void Samples::sumUp() const {
    if (tally_.wrongRows != 0) {
        const std::string unshown = tally_.mismatches <= mismatchesShown
                                        ? ""
                                        : fmt::format("; of {} mismatches, {} are not shown", tally_.mismatches,
                                                      tally_.mismatches - mismatchesShown);
        console_.error({}, fmt::format("{} of {} vectors with expected outputs do not match{}", tally_.wrongRows,
                                       tally_.checkedRows, unshown));
    }
    if (unknownOutputs_.count() != 0)
        explainUnknowns(design_, harness_, unknownInputs_, unknownOutputs_, tally_.rows, console_);
}

} // namespace vsim::rt
