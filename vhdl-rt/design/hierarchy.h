// What the user called things: types, scopes and signals. Simulation needs none of it; messages and vectors do.
#pragma once

#include "vhdl-rt/design/ids.h"

#include <cstdint>
#include <string>
#include <vector>

namespace vsim::rt {

// A fully constrained subtype. An array of several dimensions is an array of arrays.
struct Type {
    enum class Kind : std::uint8_t { Enumeration, Integer, Physical, Real, Array, Record };

    struct Field {
        std::string name;
        TypeId type{};
    };

    Kind kind = Kind::Enumeration;
    std::string name;
    // The number of nets in a signal of this type.
    std::uint32_t scalars = 1;
    // Of the base type, and characters with their quotes: '0', true.
    std::vector<std::string> literals;
    // The range of a discrete or physical subtype, or of an array's index.
    std::int64_t left = 0;
    std::int64_t right = 0;
    bool ascending = true;
    TypeId element{};
    std::vector<Field> fields;
};

enum class Mode : std::uint8_t { Internal, In, Out, InOut };

struct Signal {
    std::string name;
    TypeId type{};
    Mode mode = Mode::Internal;
    // Its nets, left to right, start here in its scope's part of Hierarchy::nets.
    std::uint32_t offset = 0;
    Place place;
};

// The signals and ports of a scope. All instances of an entity with one set of generics share a layout.
struct Layout {
    std::string unit;
    std::vector<Signal> signals;
};

// An instance, block or generate. The top is scope 0 and its own parent; others come after their parents.
struct Scope {
    ScopeId parent{};
    LayoutId layout{};
    std::uint32_t firstNet = 0;
    std::string name;
};

struct Hierarchy {
    // A net that an instance of a component would drive, if that were bound to an entity.
    struct Unbound {
        NetId net{};
        std::string instance;
    };

    std::vector<Type> types;
    std::vector<Layout> layouts;
    std::vector<Scope> scopes;
    std::vector<NetId> nets;
    std::vector<Unbound> unbound;
};

} // namespace vsim::rt
