// Joins the clusters' committed samples into rows, prints them, and compares them with what the vectors expect.
#pragma once

#include "kernel/application.h"
#include "vhdl-rt/cluster/wiring.h"
#include "vhdl-rt/run/console.h"
#include "vhdl-rt/run/tally.h"
#include "vhdl-rt/run/unknown_watch.h"
#include "vhdl-rt/vectors/recorder.h"

#include <deque>

namespace vsim::rt {

enum class Format : std::uint8_t { Text, Csv, None };

struct SampleOptions {
    Format format = Format::Text;
    Recorder* recorder = nullptr;
};

class Samples {
public:
    // Mismatches past this many are only counted.
    static constexpr std::uint64_t mismatchesShown = 20;

    Samples(const Design& design, const Harness& harness, const Wiring& wiring, std::string file, Console& console,
            const SampleOptions& options = {});

    // In the order of the rows, and before the row is sampled.
    void expect(std::uint64_t row, const std::byte* inputs, Expectation expectation);

    void take(ClusterId cluster, kernel::Bytes sample);

    // After the run: counts the mismatches, and explains unknown outputs.
    void sumUp() const;

    [[nodiscard]] const Tally& tally() const { return tally_; }

private:
    void print();
    void check(const Expectation& expectation);
    [[nodiscard]] std::int64_t valueOf(std::size_t column) const;
    [[nodiscard]] bool matches(std::size_t column, std::int64_t expected) const;
    void showMismatch(const Expectation& expectation, std::size_t first, std::size_t end);

    const Design& design_;
    const Harness& harness_;
    const std::vector<Column>& columns_;
    const Wiring& wiring_;
    std::string file_;
    SampleOptions options_;
    Console& console_;
    RowWriter text_;
    std::optional<RowWriter> csv_;
    UnknownWatch unknownInputs_;
    UnknownWatch unknownOutputs_;
    std::vector<std::byte> row_;

    // Samples of one row come in the order of their clusters, so this one's completes it.
    ClusterId lastSampler_ = 0;
    std::deque<std::pair<std::uint64_t, Expectation>> expectations_;
    std::string line_;
    Tally tally_;
};

} // namespace vsim::rt
