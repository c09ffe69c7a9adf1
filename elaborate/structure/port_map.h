// Connects the pins of an instance to the wires of its parent.
#pragma once

#include "elaborate/structure/process_placer.h"
#include "elaborate/structure/signal_maker.h"

namespace vsim::elaborate {

// Whether the actual of a port is a signal or a part of one, rather than an expression.
bool isConnectedToSignal(const ast::Association& association);
// The subtype that an unconstrained port takes from its associations, given its own. Null if it is open.
SubtypePtr boundsFromActuals(Lowering& statics, std::span<const ast::Association> associations, const SubtypePtr& port);

// Lets the declarations of an instance read the value that a port starts from, unless it is converted or implicit.
void noteActual(Context& context, const ast::Association& association, Item port);

class PortMap {
public:
    PortMap(Context& context, SignalMaker& signals, ProcessPlacer& placer, Draft& parent, rt::ScopeId scope,
            const Template& child, Location location);

    // `port` indexes the child's ports.
    void associate(const ast::Association& association, std::size_t port);
    // The wire of each pin. Those that are still open get their own.
    std::span<const Wire> finish(ast::List<ast::Object> ports);

private:
    // A port or a part of one.
    struct Formal {
        const ast::Association& association;
        SubtypePtr subtype;
        std::uint32_t firstRead = 0;
        std::uint32_t firstDriven = 0;
        std::uint32_t count = 0;
    };

    void checkLengths(const Formal& formal, const Subtype& actual);
    void feed(const Formal& formal, const Item& actual);
    void feedValue(const Formal& formal);
    void drain(const Formal& formal, const Item& actual);

    Context& context_;
    SignalMaker& signals_;
    ProcessPlacer& placer_;
    Draft& parent_;
    rt::ScopeId scope_;
    const Template& child_;
    Location location_;
    std::vector<Wire> wires_;
};

} // namespace vsim::elaborate
