// A circuit after elaboration: flat, with ports collapsed, every signal split into nets, and no trace of syntax.
#pragma once

#include "vhdl-rt/design/cell.h"
#include "vhdl-rt/design/hierarchy.h"
#include "vhdl-rt/design/ids.h"
#include "vhdl-rt/design/process.h"
#include "vhdl-rt/files/store.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace vsim::rt {

// One scalar. It has at most one source: a gate, a process, a junction, or the vectors. Without one it is constant.
struct Net {
    // A position, an integer, or the bits of a real.
    std::int64_t initial = 0;
    // Whether its type is anything but an enumeration of at most 256 values.
    bool wide = false;
    // Whether it only stands for one driver of a junction. Its changes are not events.
    bool hidden = false;
    // Whether something asks when it is active, so that it carries the transactions that change nothing too.
    // No gate drives such a net.
    bool observed = false;
};

// What a null transaction gives the driver of a guarded signal, whose net is always wide. These bits are no real, no
// 32-bit integer and no time that can pass.
constexpr std::int64_t disconnected = -0x0007'3C5A'96E1'D24B;

// One driver that runs from tables.
struct Gate {
    CellId cell{};
    TimingId timing{};
    NetId output{};
    // Its cell's inputCount nets start here in Design::pins.
    std::uint32_t firstPin = 0;
    Place place;
};

// A net that follows others within the same delta: the resolved value of several drivers, a conversion, or an
// implicit signal. Each junction comes after those that it reads.
struct Junction {
    enum class Kind : std::uint8_t {
        Plain,
        // They resolve the sources that are connected. With none, a register keeps its value.
        Bus,
        Register,
        // Its function is called only so that it can fail, and not for the initial value.
        Check,
        // False from an event, or from a transaction, on any source until `span` has passed without another.
        Stable,
        Quiet,
        // Toggles whenever a source is active.
        Transaction,
    };

    NetId output{};
    std::vector<NetId> sources;
    // With one source, a table of one operand. With more, a table of two that is folded over them from the left.
    TableId table{};
    // If set, it takes the table's place. It is given the address of the sources' values, a word each, their number
    // and `part`, which tells the scalars of a composite apart. It returns the output's value.
    std::optional<ir::FunctionId> function;
    std::uint32_t part = 0;
    Kind kind = Kind::Plain;
    // In femtoseconds.
    std::uint64_t span = 0;

    [[nodiscard]] bool isGuarded() const { return kind == Kind::Bus || kind == Kind::Register; }
    [[nodiscard]] bool isImplicit() const { return kind >= Kind::Stable; }
};

// A delayed copy of a net, which starts at whatever that net turns out to start at.
struct Echo {
    NetId of{};
    NetId copy{};
};

// A port of the top. Its nets are listed left to right.
struct Port {
    std::string name;
    TypeId type{};
    Mode mode = Mode::In;
    // What the vectors drive: the nets themselves for an input, and one more driver of each for an inout port.
    std::vector<NetId> driven;
    // What a sample reads. Empty for an input.
    std::vector<NetId> sampled;
    // Whether this is the clock that a netlist format implies, which no column or option can name.
    bool implicitClock = false;
    Place place;
};

struct Design {
    std::vector<std::string> files;
    std::vector<Port> ports;
    Hierarchy hierarchy;

    std::vector<Net> nets;
    std::vector<Gate> gates;
    std::vector<NetId> pins;
    std::vector<Junction> junctions;
    std::vector<Echo> echoes;

    std::vector<Table> tables;
    std::vector<Cell> cells;
    std::vector<Timing> timings;

    ir::Program program;
    std::vector<Process> processes;
    // The arena as elaboration leaves it, with the shared variables in it.
    std::vector<std::uint8_t> arena;
    // What its files hold, which elaboration may have begun to read and write.
    std::shared_ptr<rt::files::Store> fileStore = std::make_shared<rt::files::Store>();

    // Netlist formats know only 0, 1, X and Z, and print their outputs so.
    bool fourValued = false;

    [[nodiscard]] const Cell& cellOf(const Gate& gate) const { return cells[indexOf(gate.cell)]; }
    [[nodiscard]] const Timing& timingOf(const Gate& gate) const { return timings[indexOf(gate.timing)]; }
    [[nodiscard]] const Type& type(TypeId id) const { return hierarchy.types[indexOf(id)]; }
    [[nodiscard]] std::span<const NetId> inputsOf(const Gate& gate) const {
        return {pins.data() + gate.firstPin, cellOf(gate).inputCount};
    }
};

} // namespace vsim::rt
