// What clusters tell the outside. Records of one timestamp are released in the order of these kinds.
#pragma once

#include "vhdl-rt/design/ids.h"
#include "vhdl-rt/ir/value.h"

#include <cstdint>

namespace vsim::rt {

enum class RecordKind : std::uint32_t {
    // By cluster: the values of the outputs that it owns.
    Sample,
    // By cluster, once: gates were still switching at a sample.
    Unsettled,
    // By junction: a Notice.
    Junction,
    // By cluster: changes of watched nets. A junction that fails leaves its step half done, and so must drop them.
    Waves,
    // By process: a Notice.
    Process,
    // By element: it is still active at the delta limit.
    Looping,
    // The last two stop the run.
    DeltaLimit,
    EndOfVectors,
};

struct Origin {
    RecordKind kind = RecordKind::Sample;
    std::uint32_t index = 0;

    [[nodiscard]] constexpr std::uint64_t packed() const { return static_cast<std::uint64_t>(kind) << 32 | index; }

    static constexpr Origin unpack(std::uint64_t origin) {
        return {static_cast<RecordKind>(origin >> 32), static_cast<std::uint32_t>(origin)};
    }
};

// What code has to say. Its text follows it.
struct Notice {
    // The text of an Effect is a packed files::Effect, and that of a Finish is its status.
    enum class Kind : std::uint16_t { Report, Assertion, Fault, FaultOfOutput, Effect, Finish };

    Place place;
    Kind kind = Kind::Report;
    ir::Severity severity = ir::Severity::Note;
    bool stops = false;
};

} // namespace vsim::rt
