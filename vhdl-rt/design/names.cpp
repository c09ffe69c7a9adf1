#include "vhdl-rt/design/names.h"

#include <fmt/format.h>

#include <ranges>

namespace vsim::rt {
namespace {

struct Occurrence {
    const Signal* signal = nullptr;
    ScopeId scope{};
    std::uint32_t offset = 0;
};

std::vector<Occurrence> firstOccurrences(const Design& design) {
    const Hierarchy& hierarchy = design.hierarchy;
    std::vector<Occurrence> first(design.nets.size());
    for (std::uint32_t index = 0; index < hierarchy.scopes.size(); ++index) {
        const Scope& scope = hierarchy.scopes[index];
        for (const Signal& signal : hierarchy.layouts[indexOf(scope.layout)].signals) {
            for (std::uint32_t offset = 0; offset < design.type(signal.type).scalars; ++offset) {
                Occurrence& occurrence = first[indexOf(hierarchy.nets[scope.firstNet + signal.offset + offset])];
                if (!occurrence.signal) occurrence = {&signal, ScopeId{index}, offset};
            }
        }
    }
    for (const Junction& junction : design.junctions | std::views::reverse)
        for (const NetId source : junction.sources)
            if (!first[indexOf(source)].signal) first[indexOf(source)] = first[indexOf(junction.output)];
    return first;
}

std::string prefixOf(const Hierarchy& hierarchy, ScopeId scope) {
    std::string prefix;
    for (; scope != ScopeId{}; scope = hierarchy.scopes[indexOf(scope)].parent)
        prefix.insert(0, hierarchy.scopes[indexOf(scope)].name + '.');
    return prefix;
}

} // namespace

std::vector<NetName> namesOf(const Design& design, std::span<const NetId> nets) {
    const std::vector<Occurrence> first = firstOccurrences(design);
    std::vector<NetName> names;
    names.reserve(nets.size());
    for (const NetId net : nets) {
        const auto& [signal, scope, offset] = first[indexOf(net)];
        if (signal) {
            names.push_back(
                {prefixOf(design.hierarchy, scope) + signal->name + selectorOf(design, signal->type, offset),
                 signal->place});
        } else {
            names.push_back({fmt::format("net#{}", indexOf(net))});
        }
    }
    return names;
}

std::string selectorOf(const Design& design, TypeId type, std::uint32_t offset) {
    std::string selector;
    for (;;) {
        const Type& outer = design.type(type);
        if (outer.kind == Type::Kind::Array) {
            type = outer.element;
            const std::int64_t position = offset / design.type(type).scalars;
            offset %= design.type(type).scalars;
            const std::int64_t index = outer.ascending ? outer.left + position : outer.left - position;
            selector += design.fourValued ? fmt::format("[{}]", index) : fmt::format("({})", index);
        } else if (outer.kind == Type::Kind::Record) {
            auto field = outer.fields.begin();
            for (; offset >= design.type(field->type).scalars; ++field) offset -= design.type(field->type).scalars;
            type = field->type;
            selector += '.' + field->name;
        } else {
            return selector;
        }
    }
}

std::string describe(const Design& design, Place place) {
    if (place.line == 0) return {};
    return fmt::format("{}:{}:{}", design.files[place.file], place.line, place.column);
}

} // namespace vsim::rt
