// A Design as the writers see it: named nets of std_logic, and gates that follow rules.
#pragma once

#include "circuits/write/behaviour.h"
#include "circuits/write/formats.h"
#include "circuits/write/level_sets.h"

#include <deque>

namespace vsim::circuits {

// It numbers nets as its Design does, and may have more.
struct Schematic {
    struct Gate {
        const Behaviour* behaviour = nullptr;
        rt::NetId output{};
        // By input of its formulas.
        std::span<const rt::NetId> inputs;
        // Null if it takes no time.
        const rt::Timing* timing = nullptr;
        // What it can drive, weak levels too.
        LevelSet levels = 0;
        rt::Place place;

        [[nodiscard]] rt::Delay delay(const Rule& rule, rt::Level value) const {
            return timing && !timing->empty() ? (*timing)[rule.delayOf[timedIndexOf(value)]] : rt::Delay{};
        }
        // Those of all its assignments, or of those of one value, in order and each once.
        [[nodiscard]] std::vector<rt::Delay> delays(std::optional<rt::Level> value = {}) const;
    };

    struct Net {
        // A port's bit is called after the port. Need not be legal or unique in any format.
        std::string name;
        rt::Level initial = rt::logic::u;
        // Its source, if that is a gate, or one of them.
        const Gate* driver = nullptr;
        // Whether it has several sources, or belongs to an inout port. Its gates are then combinational.
        bool isShared = false;
        bool isRead = false;
        // The first port that shows it, with outputs last, and its position there.
        std::optional<std::uint32_t> port;
        std::uint32_t position = 0;

        // Whether the text has to declare it as a signal of its own.
        [[nodiscard]] bool isInternal() const { return !port && (driver || isRead); }
    };

    struct Port {
        std::string name;
        rt::Mode mode = rt::Mode::In;
        // Null for a single bit.
        const rt::Type* array = nullptr;
        std::vector<rt::NetId> nets;
        rt::Place place;

        [[nodiscard]] std::int64_t indexAt(std::uint32_t position) const {
            return array->ascending ? array->left + position : array->left - position;
        }
    };

    std::string name;
    std::vector<Port> ports;
    std::vector<Net> nets;
    std::deque<Gate> gates;
    // The inputs that a simulation takes for clocks.
    std::vector<rt::NetId> clocks;
    std::vector<Caveat> caveats;
    // What the gates point into.
    std::unique_ptr<const BitDesign> bits;
    std::deque<Translation> translations;
    std::deque<std::vector<rt::NetId>> pins;

    [[nodiscard]] const Net& net(rt::NetId id) const { return nets[indexOf(id)]; }

    // Whether a bit of a port is the net itself. Otherwise it is a copy of an input or of an earlier output.
    [[nodiscard]] bool owns(std::uint32_t port, std::uint32_t position) const {
        const Net& shown = net(ports[port].nets[position]);
        return shown.port == port && shown.position == position;
    }
};

// Throws NotSupported.
Schematic schematicOf(const rt::Design& design, Language language);

} // namespace vsim::circuits
