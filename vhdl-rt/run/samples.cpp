#include "vhdl-rt/run/samples.h"

#include "vhdl-rt/run/time.h"
#include "vhdl-rt/vectors/block.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::rt {
namespace {

constexpr std::int64_t strong(std::int64_t letter) {
    if (letter == 'L') return '0';
    return letter == 'H' ? '1' : letter;
}

} // namespace

Samples::Samples(const Design& design, const Harness& harness, const Wiring& wiring, std::string file, Console& console)
    : design_(design), harness_(harness), columns_(harness.outputs.all), wiring_(wiring), file_(std::move(file)),
      console_(console), alphabets_(design, harness.outputs, design.fourValued), values_(columns_.size()) {
    const auto isOneBitPort = [&](std::size_t column) {
        return design.ports[columns_[column].port].type == columns_[column].type;
    };
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        const bool joins = column == 0 || (alphabets_[column - 1].isBits() && alphabets_[column].isBits() &&
                                           (columns_[column - 1].port == columns_[column].port ||
                                            (isOneBitPort(column - 1) && isOneBitPort(column))));
        spaceBefore_.push_back(joins ? 0 : 1);
        lastSampler_ = std::max(lastSampler_, wiring.ownerOf(columns_[column].net));
    }
}

void Samples::expect(std::uint64_t row, Expectation expectation) {
    expectations_.emplace_back(row, std::move(expectation));
}

void Samples::take(ClusterId cluster, kernel::Bytes sample) {
    const std::byte* next = sample.data();
    for (const std::uint32_t column : wiring_.sampledColumns(cluster)) {
        values_[column] = loadValue(next, columns_[column].wide);
        next += valueSize(columns_[column].wide);
    }
    if (cluster != lastSampler_) return;

    print();
    if (!expectations_.empty() && expectations_.front().first == tally_.rows) {
        check(expectations_.front().second);
        expectations_.pop_front();
    }
    ++tally_.rows;
}

void Samples::print() {
    line_.clear();
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        const Alphabet& alphabet = alphabets_[column];
        if (spaceBefore_[column] != 0) line_ += ' ';
        if (alphabet.isBits())
            line_ += alphabet.letterOf(static_cast<Level>(values_[column]));
        else
            line_ += alphabet.spell(values_[column]);
    }
    line_ += '\n';
    console_.print(line_);
}

bool Samples::matches(std::size_t column, std::int64_t expected) const {
    if (expected == Expectation::anything) return true;
    if (!alphabets_[column].isBits()) return expected == values_[column];
    return strong(expected) == strong(alphabets_[column].letterOf(static_cast<Level>(values_[column])));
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
    std::string expected;
    std::string actual;
    for (std::size_t column = first; column < end; ++column) {
        const Alphabet& alphabet = alphabets_[column];
        const std::int64_t value = expectation.values[column];
        const std::string space = column != first && spaceBefore_[column] != 0 ? " " : "";
        actual += space + alphabet.spell(values_[column]);
        if (value == Expectation::anything)
            expected += space + "-";
        else
            expected += space + (alphabet.isBits() ? std::string(1, static_cast<char>(value)) : alphabet.spell(value));
    }
    console_.log(fmt::format("{}:{}: mismatch at {}: {}: expected {}, actual {}", file_, expectation.line,
                             formatTime(harness_.schedule.sample(tally_.rows).tick),
                             design_.ports[columns_[first].port].name, expected, actual));
}

} // namespace vsim::rt
