#include "elaborate/structure/stamp.h"

#include "elaborate/lower/evaluator.h"
#include "vhdl-rt/design/activity.h"
#include "vhdl-rt/design/fold.h"

namespace vsim::elaborate {
namespace {

class Stamper {
public:
    explicit Stamper(Context& context) : context_(context), design_(context.design) {}

    void reserve(const Census& census) {
        design_.nets.reserve(census.nets);
        design_.gates.reserve(census.gates);
        design_.pins.reserve(census.gateInputs);
        design_.processes.reserve(census.processes);
        design_.hierarchy.scopes.reserve(census.instances);
        design_.hierarchy.nets.reserve(census.namedNets);
    }

    // The scopes of the root are those of packages. They come last, because the top must be scope 0.
    void stampRoot(Template root) {
        Template packages{.scopes = std::exchange(root.scopes, {}), .namedNets = std::exchange(root.namedNets, {})};
        const Copy copy{packages, 0, design_.nets.size()};
        stamp(root, root.children.front().label, {});
        rt::Hierarchy& hierarchy = design_.hierarchy;
        for (rt::Scope& scope : packages.scopes) {
            scope.firstNet += hierarchy.nets.size();
            hierarchy.scopes.push_back(std::move(scope));
        }
        for (const Wire wire : packages.namedNets) hierarchy.nets.push_back(netOf(copy, wire));
    }

    // The nets of its pins are the last in pinNets_. This recurses no deeper than the elaboration of templates did.
    void stamp(const Template& what, frontend::Name label, rt::ScopeId parent) {
        const Copy copy{what, pinNets_.size() - what.pins.size(), design_.nets.size(), design_.hierarchy.scopes.size()};
        design_.nets.insert(design_.nets.end(), what.nets.begin(), what.nets.end());
        copyNames(copy, label, parent);
        copyGates(copy);
        for (rt::Junction junction : what.junctions) {
            junction.output = netOf(copy, junction.output);
            translate(copy, junction.sources);
            design_.junctions.push_back(std::move(junction));
        }
        for (const auto& [of, echo] : what.echoes) design_.echoes.push_back({netOf(copy, of), netOf(copy, echo)});
        for (const Wire pin : what.unboundPins)
            design_.hierarchy.unbound.push_back({netOf(copy, pin), std::string(context_.text(label))});
        const bool transparent = what.scopes.empty();
        std::size_t processes = 0;
        for (const Template::Child& child : what.children) {
            while (processes < child.processesBefore) copyProcess(copy, what.processes[processes++], parent);
            for (std::size_t pin = 0; pin < child.of->pins.size(); ++pin)
                pinNets_.push_back(netOf(copy, what.connections[child.firstConnection + pin]));
            stamp(*child.of, transparent ? label : child.label, scopeOf(copy, child.scope, parent));
        }
        while (processes < what.processes.size()) copyProcess(copy, what.processes[processes++], parent);
        pinNets_.resize(copy.firstPin);
    }

private:
    struct Copy {
        const Template& of;
        std::size_t firstPin = 0;
        std::size_t firstNet = 0;
        std::size_t firstScope = 0;
    };

    [[nodiscard]] rt::NetId netOf(const Copy& copy, Wire wire) const {
        const std::size_t pins = copy.of.pins.size();
        if (indexOf(wire) < pins) return pinNets_[copy.firstPin + indexOf(wire)];
        return static_cast<rt::NetId>(copy.firstNet + indexOf(wire) - pins);
    }

    static rt::ScopeId scopeOf(const Copy& copy, rt::ScopeId own, rt::ScopeId parent) {
        return copy.of.scopes.empty() ? parent : static_cast<rt::ScopeId>(copy.firstScope + indexOf(own));
    }

    void translate(const Copy& copy, std::vector<Wire>& wires) const {
        for (Wire& wire : wires) wire = netOf(copy, wire);
    }

    void copyNames(const Copy& copy, frontend::Name label, rt::ScopeId parent) {
        rt::Hierarchy& hierarchy = design_.hierarchy;
        for (const rt::Scope& scope : copy.of.scopes) {
            const bool outermost = &scope == copy.of.scopes.data();
            hierarchy.scopes.push_back({outermost ? parent : scopeOf(copy, scope.parent, parent), scope.layout,
                                        static_cast<std::uint32_t>(hierarchy.nets.size() + scope.firstNet),
                                        outermost ? std::string(context_.text(label)) : scope.name});
        }
        for (const Wire wire : copy.of.namedNets) hierarchy.nets.push_back(netOf(copy, wire));
    }

    void copyGates(const Copy& copy) {
        for (rt::Gate gate : copy.of.gates) {
            gate.output = netOf(copy, gate.output);
            gate.firstPin += design_.pins.size();
            design_.gates.push_back(gate);
        }
        for (const Wire wire : copy.of.gateInputs) design_.pins.push_back(netOf(copy, wire));
    }

    void copyProcess(const Copy& copy, rt::Process process, rt::ScopeId parent) {
        translate(copy, process.slots);
        translate(copy, process.drivers);
        process.scope = scopeOf(copy, process.scope, parent);
        design_.processes.push_back(std::move(process));
    }

    Context& context_;
    rt::Design& design_;
    std::vector<rt::NetId> pinNets_;
};

// The indices of the junctions, each after those that it reads. Values go up the hierarchy and then down it, so
// junctions form no loop.
std::vector<std::uint32_t> flowOrder(const rt::Design& design) {
    if (design.junctions.empty()) return {};
    constexpr std::uint32_t none = ~0U;
    std::vector<std::uint32_t> unplaced(design.nets.size(), none);
    for (std::uint32_t i = 0; i < design.junctions.size(); ++i) unplaced[indexOf(design.junctions[i].output)] = i;

    std::vector<std::uint32_t> order;
    order.reserve(design.junctions.size());
    // Each junction on the way, with the number of its sources that have been looked at.
    std::vector<std::pair<std::uint32_t, std::size_t>> path;
    const auto visit = [&](rt::NetId net) {
        if (unplaced[indexOf(net)] != none) path.emplace_back(std::exchange(unplaced[indexOf(net)], none), 0);
    };
    for (const rt::Junction& start : design.junctions) {
        for (visit(start.output); !path.empty();) {
            auto& [index, seen] = path.back();
            if (const rt::Junction& junction = design.junctions[index]; seen < junction.sources.size()) {
                visit(junction.sources[seen++]);
            } else {
                order.push_back(index);
                path.pop_back();
            }
        }
    }
    return order;
}

std::int64_t initialValue(Context& context, const rt::Junction& junction) {
    std::vector<std::int64_t> values;
    values.reserve(junction.sources.size());
    for (const rt::NetId source : junction.sources) values.push_back(context.design.nets[indexOf(source)].initial);
    if (junction.function) return context.evaluator().evaluate(*junction.function, values, junction.part);
    return rt::fold(context.design, junction, values);
}

// Sorts the junctions and finds their initial values. Meanwhile each echo stands among them, since it starts likewise.
void settleJunctions(Context& context) {
    rt::Design& design = context.design;
    const std::size_t count = design.junctions.size();
    for (const auto& [of, copy] : design.echoes) design.junctions.push_back({.output = copy, .sources = {of}});
    std::vector<rt::Junction> sorted;
    sorted.reserve(count);
    for (const std::uint32_t index : flowOrder(design)) {
        rt::Junction& junction = design.junctions[index];
        std::int64_t& initial = design.nets[indexOf(junction.output)].initial;
        if (index >= count) {
            initial = design.nets[indexOf(junction.sources.front())].initial;
            continue;
        }
        if (!junction.isImplicit() && junction.kind != rt::Junction::Kind::Check)
            initial = initialValue(context, junction);
        sorted.push_back(std::move(junction));
    }
    design.junctions = std::move(sorted);
}

} // namespace

void stamp(Context& context, const Template& root) {
    Stamper stamper(context);
    stamper.reserve(root.census);
    stamper.stampRoot(root);
    settleJunctions(context);
    rt::markObservedNets(context.design);
}

} // namespace vsim::elaborate
