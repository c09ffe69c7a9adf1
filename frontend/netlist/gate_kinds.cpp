#include "frontend/netlist/gate_kinds.h"

#include "frontend/netlist/messages.h"

#include <algorithm>
#include <array>

namespace vsim::frontend {
namespace {

constexpr std::array<GateKind, 15> gateKinds{{
    {"AND", Netlist::Function::And},
    {"NAND", Netlist::Function::Nand},
    {"OR", Netlist::Function::Or},
    {"NOR", Netlist::Function::Nor},
    {"XOR", Netlist::Function::Xor},
    {"XNOR", Netlist::Function::Xnor},
    {"NOT", Netlist::Function::Not, 1},
    {"INV", Netlist::Function::Not, 1},
    {"BUF", Netlist::Function::Buffer, 1},
    {"BUFF", Netlist::Function::Buffer, 1},
    {"DFF", Netlist::Function::FlipFlop, 1},
    {"DFF0", Netlist::Function::FlipFlop, 1, Netlist::Start::Zero},
    {"DFF1", Netlist::Function::FlipFlop, 1, Netlist::Start::One},
    {"GND", Netlist::Function::Zero, 0},
    {"VDD", Netlist::Function::One, 0},
}};

} // namespace

const Message* GateKind::faultWith(std::size_t inputCount) const {
    if (!inputs) return inputCount == 0 ? &netlist_messages::needsInputs : nullptr;
    if (inputCount == *inputs) return nullptr;
    return *inputs == 0 ? &netlist_messages::needsNoInput : &netlist_messages::needsOneInput;
}

bool spells(std::string_view word, std::string_view upperCase) {
    return std::ranges::equal(word, upperCase,
                              [](char a, char b) { return (a >= 'a' && a <= 'z' ? a - 'a' + 'A' : a) == b; });
}

const GateKind* findGateKind(std::string_view name) {
    const auto* const kind = std::ranges::find_if(gateKinds, [&](const GateKind& k) { return spells(name, k.name); });
    return kind == gateKinds.end() ? nullptr : kind;
}

std::string gateNames() {
    std::string names;
    for (const GateKind& kind : gateKinds) names.append(names.empty() ? "" : ", ").append(kind.name);
    return names;
}

} // namespace vsim::frontend
