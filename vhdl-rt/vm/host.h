// What running code sees of the simulation round it.
#pragma once

#include "vhdl-rt/design/cell.h"
#include "vhdl-rt/design/ids.h"
#include "vhdl-rt/ir/value.h"

#include <cstdint>
#include <span>
#include <string_view>

namespace vsim::rt::files {
class Store;
struct Effect;
} // namespace vsim::rt::files

namespace vsim::rt::vm {

// How one process reaches its nets and drivers. The indices are the host's own, and are what Host is called with.
struct Wiring {
    // For each slot, its index in `levels`, or in `wides` if the net is wide.
    std::span<const std::uint32_t> slots;
    std::span<const std::uint32_t> drivers;
    std::span<const std::uint8_t> levels;
    std::span<const std::int64_t> wides;
    // Empty, or for each slot how many from it on are surely neighbours in `levels`.
    std::span<const std::uint8_t> straight;
};

struct Report {
    ir::Severity severity = ir::Severity::Note;
    bool assertion = false;
    std::string_view message;
    Place place;
    bool fromPackage = false;
};

// A `slot` is one of the running process, and is within Wiring::slots. A `driver` is an element of Wiring::drivers.
// The defaults are those of elaboration, where there are no signals: they throw ir::Failure, which becomes a fault.
class Host {
public:
    virtual ~Host() = default;

    // Returns whether the process may go on.
    virtual bool report(const Report& report) = 0;
    [[nodiscard]] virtual std::int64_t now() const { return 0; }

    [[nodiscard]] virtual bool speculates() const { return false; }
    virtual rt::files::Store& files();
    virtual void cause(const rt::files::Effect& effect);
    // The process goes no further.
    virtual void finish(std::int64_t status, Place place);

    // The nets that a function can read when it is called outside any process.
    [[nodiscard]] virtual Wiring wiringOfCall() const { return {}; }
    [[nodiscard]] virtual bool event(std::uint32_t slot) const;
    [[nodiscard]] virtual bool active(std::uint32_t slot) const;
    // The value before the latest event, or the present one if there has been none.
    [[nodiscard]] virtual std::int64_t lastValue(std::uint32_t slot) const;
    // The time since then, or the greatest time if it never happened.
    [[nodiscard]] virtual std::int64_t lastEvent(std::uint32_t slot) const;
    [[nodiscard]] virtual std::int64_t lastActive(std::uint32_t slot) const;
    // The delta of the latest event, or 0.
    [[nodiscard]] virtual std::uint64_t lastDelta(std::uint32_t /*slot*/) const { return 0; }

    virtual void assign(std::uint32_t driver, std::int64_t value, Delay delay);
    // By default, assign() for each.
    virtual void assignLevels(std::span<const std::uint32_t> drivers, const std::uint8_t* values, Delay delay);
    virtual void disconnect(std::uint32_t driver, Delay delay);
    [[nodiscard]] virtual bool driving(std::uint32_t driver) const;
    [[nodiscard]] virtual std::int64_t drivingValue(std::uint32_t driver) const;
};

} // namespace vsim::rt::vm
