// The primitive gates, by the names that .bench and .isc give them.
#pragma once

#include "frontend/diagnostics/message.h"
#include "frontend/netlist/netlist.h"

#include <optional>

namespace vsim::frontend {

struct GateKind {
    std::string_view name;
    Netlist::Function function{};
    // 0 or 1. Without it, any number but 0.
    std::optional<std::size_t> inputs;
    Netlist::Start start = Netlist::Start::Undeclared;

    // What is wrong with so many inputs, or null. The message takes the name and the count.
    [[nodiscard]] const Message* faultWith(std::size_t inputCount) const;
};

// Whether a word is the keyword, in any letter case.
bool spells(std::string_view word, std::string_view upperCase);

// Null if there is none.
const GateKind* findGateKind(std::string_view name);
std::string gateNames();

} // namespace vsim::frontend
