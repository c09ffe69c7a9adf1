// An entity, component or block, elaborated for one set of generics. Each instance of it is only stamped out.
#pragma once

#include "elaborate/lower/item.h"
#include "frontend/capacity.h"
#include "vhdl-rt/design/design.h"

#include <algorithm>

namespace vsim::elaborate {

// A net as one template numbers it. The pins come first; every instance gets new nets for the rest.
using Wire = rt::NetId;

// What a template holds, and so what a Design holds once for each instance.
struct Census {
    // Beyond this a design would not fit into the memory of a machine that it is worth running on.
    static constexpr std::uint64_t limit = frontend::capacity(100'000'000);

    std::uint64_t nets = 0;
    std::uint64_t gates = 0;
    std::uint64_t gateInputs = 0;
    std::uint64_t processes = 0;
    std::uint64_t instances = 0;
    std::uint64_t namedNets = 0;

    Census& operator+=(const Census& other) {
        nets += other.nets;
        gates += other.gates;
        gateInputs += other.gateInputs;
        processes += other.processes;
        instances += other.instances;
        namedNets += other.namedNets;
        return *this;
    }
};

struct Template {
    // A wire that the parent supplies.
    struct Pin {
        // For a pin that drives, the initial value of its source. Otherwise the port's default.
        rt::Net net;
        bool isRead = false;
        // Whether something inside gives it a value on purpose.
        bool isDriven = false;
    };

    // It has a pin for each scalar. An inout port reads those, and drives as many that follow them.
    struct Port {
        SubtypePtr subtype;
        std::uint32_t firstPin = 0;
    };

    // A pin for a scalar of a signal that is declared further out, such as in a package.
    struct Import {
        Draft* owner = nullptr;
        std::uint32_t scalar = 0;
        bool drives = false;
        Location location;
    };

    struct Child {
        const Template* of = nullptr;
        frontend::Name label{};
        rt::ScopeId scope{};
        // The wires for its pins start here in `connections`.
        std::uint32_t firstConnection = 0;
        // How many of the parent's own processes come before it.
        std::uint32_t processesBefore = 0;
    };

    std::vector<Port> ports;
    // Those of the ports, and then one for each import.
    std::vector<Pin> pins;
    std::vector<Import> imports;

    std::vector<rt::Net> nets;
    std::vector<rt::Gate> gates;
    std::vector<Wire> gateInputs;
    std::vector<rt::Junction> junctions;
    std::vector<rt::Process> processes;
    std::vector<rt::Echo> echoes;
    std::vector<Child> children;
    std::vector<Wire> connections;

    // Empty in a component, which only stands between an instance and its entity. The first has the instance's name.
    std::vector<rt::Scope> scopes;
    std::vector<Wire> namedNets;

    // Whether it is a component that is bound to no entity, and the pins that it then would drive.
    bool isUnbound = false;
    std::vector<Wire> unboundPins;

    // With all that it instantiates.
    Census census;
};

} // namespace vsim::elaborate
