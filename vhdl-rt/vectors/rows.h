// Where vectors come from, a row at a time.
#pragma once

#include "vhdl-rt/run/console.h"
#include "vhdl-rt/vectors/alphabet.h"
#include "vhdl-rt/vectors/harness.h"
#include "vhdl-rt/vectors/text_source.h"

#include <limits>
#include <map>
#include <memory>

namespace vsim::rt {

// What a row says that the outputs must be.
struct Expectation {
    static constexpr std::int64_t anything = std::numeric_limits<std::int64_t>::min();

    std::uint64_t line = 0;
    // By output column: a bit's letter, or else the value. Empty if the row has only inputs.
    std::vector<std::int64_t> values;
};

// The alphabet of each of some columns.
class Alphabets {
public:
    Alphabets(const Design& design, const Columns& columns, bool fourValued = false);
    Alphabets(const Alphabets&) = delete;
    Alphabets& operator=(const Alphabets&) = delete;

    const Alphabet& operator[](std::size_t column) const { return *byColumn_[column]; }

private:
    std::map<TypeId, Alphabet> byType_;
    std::vector<const Alphabet*> byColumn_;
};

class Rows {
public:
    virtual ~Rows() = default;

    [[nodiscard]] virtual std::string name() const = 0;

    // Fills in a row of Harness::inputs, or returns false at the end. Throws InputError for a bad row.
    virtual bool next(std::byte* inputs, Expectation& expectation) = 0;

    // From 0 to 1, where the size of the whole is known.
    [[nodiscard]] virtual std::optional<double> shareRead() const { return {}; }
};

// A vector file. Its header, if it has one, changes the harness. Throws InputError.
std::unique_ptr<Rows> readRows(const Design& design, Harness& harness, std::unique_ptr<TextSource> source,
                               Console& console);

// Bits are 0 or 1, and other values uniform over their subtype. A seed gives the same rows on every machine.
std::unique_ptr<Rows> randomRows(const Design& design, const Harness& harness, std::uint64_t count, std::uint64_t seed);

} // namespace vsim::rt
