// Joins gates and ports by the names of their nets, and checks that each net has one source.
#pragma once

#include "frontend/netlist/netlist.h"
#include "frontend/text/name_table.h"

#include <unordered_map>

namespace vsim::frontend {

class Diagnostics;
class SourceFile;

// Every name is a view into the file's text, and so knows its own place.
class NetlistBuilder {
public:
    NetlistBuilder(const SourceFile& file, Diagnostics& diagnostics);

    void addInput(std::string_view name);
    void addOutput(std::string_view name);
    // Fills in the gate's output and pins.
    void addGate(Netlist::Gate gate, std::string_view output, std::span<const std::string_view> inputs);
    void addLookUp(const Netlist::TruthTable& table, std::string_view output, std::span<const std::string_view> inputs);

    // Reports the nets that nothing drives.
    Netlist finish() &&;

private:
    using NetIndex = Netlist::NetIndex;

    NetIndex mention(std::string_view name);
    NetIndex drive(std::string_view name);
    bool tieToSupply(NetIndex net);
    std::vector<NetIndex> resolveUndrivenNets();
    void merge(std::span<const NetIndex> meant);

    const SourceFile& file_;
    Diagnostics& diagnostics_;
    NameTable names_;
    Netlist netlist_;
    std::vector<bool> driven_;
    std::unordered_map<Netlist::TruthTable, std::uint32_t> tables_;
};

} // namespace vsim::frontend
