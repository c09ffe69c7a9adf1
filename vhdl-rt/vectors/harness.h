// The test bench that vectors stand for: which ports are columns, which are clocks, and when things happen.
#pragma once

#include "kernel/timestamp.h"
#include "vhdl-rt/design/design.h"

#include <optional>
#include <string>
#include <vector>

namespace vsim::rt {

// One scalar of a port.
struct Column {
    std::string name;
    NetId net{};
    TypeId type{};
    // Indexes Design::ports.
    std::uint32_t port = 0;
    // In a row, a narrow value takes one byte and a wide one eight.
    std::uint32_t offset = 0;
    bool wide = false;
};

// The inputs or the outputs. Outputs are in the order of the port list, and each array left to right.
struct Columns {
    std::vector<Column> all;
    std::uint32_t rowBytes = 0;
};

struct Clock {
    NetId net{};
    Level low = 0;
    Level high = 0;
};

// Inputs and clocks change one delta after their nominal time, as a test bench's assignments would.
struct Schedule {
    kernel::Ticks period = 1'000'000'000;

    [[nodiscard]] kernel::Timestamp start(std::uint64_t row) const { return {row * period, 0}; }
    [[nodiscard]] kernel::Timestamp apply(std::uint64_t row) const { return {row * period, 1}; }
    [[nodiscard]] kernel::Timestamp sample(std::uint64_t row) const { return {row * period + period / 2, 0}; }
    [[nodiscard]] kernel::Timestamp rise(std::uint64_t row) const { return {sample(row).tick, 1}; }
    [[nodiscard]] kernel::Timestamp fall(std::uint64_t row) const { return {sample(row).tick + period / 4, 1}; }

    // How many rows fit into VHDL's time.
    [[nodiscard]] std::uint64_t maxRows() const { return std::numeric_limits<std::int64_t>::max() / period; }
};

// One value of a row in a file.
struct Field {
    // Indexes the inputs, or else the outputs.
    std::uint32_t column = 0;
    bool output = false;
    // Whether all of a port follows from here, and so may be one hexadecimal number.
    bool startsPort = false;
};

struct Harness {
    Schedule schedule;
    std::vector<Clock> clocks;
    Columns inputs;
    Columns outputs;
    std::vector<Field> fields;
    // The names that gave the fields, if any, and the inputs that they left out.
    std::string header;
    std::vector<std::string> leftOut;
};

struct HarnessOptions {
    Schedule schedule;
    // The names of the clock ports. Without a list they are inferred.
    std::optional<std::vector<std::string>> clocks;
};

// Throws InputError for a clock that is no one-bit input, or a port that vectors cannot hold.
Harness makeHarness(const Design& design, const HarnessOptions& options);

// For the scalar at `offset` in a value or a port.
TypeId scalarTypeAt(const Design& design, TypeId id, std::uint32_t offset);
std::string columnName(const Design& design, const Port& port, std::uint32_t offset);
void addColumn(const Design& design, std::uint32_t portIndex, std::uint32_t offset, NetId net, Columns& columns);

} // namespace vsim::rt
