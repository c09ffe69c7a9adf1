#include "vhdl-rt/vectors/harness.h"

#include "vhdl-rt/design/names.h"
#include "vhdl-rt/run/errors.h"
#include "vhdl-rt/vectors/block.h"
#include "vhdl-rt/vectors/clocks.h"

#include <fmt/core.h>

#include <algorithm>

namespace vsim::rt {

TypeId scalarTypeAt(const Design& design, TypeId id, std::uint32_t offset) {
    for (;;) {
        const Type& type = design.type(id);
        if (type.kind == Type::Kind::Array) {
            id = type.element;
            offset %= design.type(id).scalars;
        } else if (type.kind == Type::Kind::Record) {
            auto field = type.fields.begin();
            for (; offset >= design.type(field->type).scalars; ++field) offset -= design.type(field->type).scalars;
            id = field->type;
        } else {
            return id;
        }
    }
}

std::string columnName(const Design& design, const Port& port, std::uint32_t offset) {
    return port.name + selectorOf(design, port.type, offset);
}

void addColumn(const Design& design, std::uint32_t portIndex, std::uint32_t offset, NetId net, Columns& columns) {
    const Port& port = design.ports[portIndex];
    const TypeId type = scalarTypeAt(design, port.type, offset);
    if (const auto kind = design.type(type).kind; kind != Type::Kind::Enumeration && kind != Type::Kind::Integer)
        throw InputError(
            design, port.place,
            fmt::format("not supported: vectors for port {} of type {}", port.name, design.type(type).name));
    const bool wide = design.nets[indexOf(net)].wide;
    columns.all.push_back({.name = columnName(design, port, offset),
                           .net = net,
                           .type = type,
                           .port = portIndex,
                           .offset = columns.rowBytes,
                           .wide = wide});
    columns.rowBytes += valueSize(wide);
}

Harness makeHarness(const Design& design, const HarnessOptions& options) {
    Harness harness{.schedule = options.schedule};
    harness.clocks = options.clocks ? namedClocks(design, *options.clocks) : inferClocks(design);
    for (std::uint32_t index = 0; index < design.ports.size(); ++index) {
        const Port& port = design.ports[index];
        const bool input = port.mode == Mode::In;
        const std::vector<NetId>& nets = input ? port.driven : port.sampled;
        for (std::uint32_t offset = 0; offset < nets.size(); ++offset) {
            if (input && std::ranges::count(harness.clocks, nets[offset], &Clock::net) != 0) continue;
            addColumn(design, index, offset, nets[offset], input ? harness.inputs : harness.outputs);
        }
    }
    for (const bool output : {false, true}) {
        const std::vector<Column>& columns = (output ? harness.outputs : harness.inputs).all;
        for (std::uint32_t column = 0; column < columns.size(); ++column)
            harness.fields.push_back({column, output, column == 0 || columns[column - 1].port != columns[column].port});
    }
    return harness;
}

} // namespace vsim::rt
