// A module with one set of parameters, elaborated once however many instances it has.
#pragma once

#include "elaborate/verilog/behaviour/scope.h"
#include "elaborate/verilog/structure/primitives.h"
#include "elaborate/verilog/structure/udp.h"

#include <deque>

namespace vsim::elaborate::verilog {

struct Template {
    struct Port {
        // Empty if it can be connected only by position.
        std::string_view name;
        rt::Mode mode = rt::Mode::In;
        bool isSigned = false;
        rt::TypeId type{};
        // The rightmost first.
        std::vector<std::uint32_t> nets;
        rt::Place place;
    };

    struct Instance {
        const Template* module = nullptr;
        std::string name;
        // Its part of `bindings` starts here, and has an entry for each bit of each port.
        std::uint32_t firstBinding = 0;
    };

    static constexpr std::uint32_t open = ~0U;

    Body body;
    std::vector<Port> ports;
    std::unordered_map<Name, std::uint32_t> portNamed;
    std::vector<Instance> instances;
    // Nets of this module, or `open`.
    std::vector<std::uint32_t> bindings;

    rt::Layout layout;
    // Those of the layout's signals.
    std::vector<std::uint32_t> signalNets;
    // Its nets, gates and scopes, with those of all below it.
    std::uint64_t size = 0;
};

// A value for a parameter, from an instance, a defparam or the command line.
struct Override {
    // The parameter's name, after those of the instances on the way to it. If it is empty, the position counts.
    std::string path;
    std::size_t position = 0;
    Value value;
    frontend::Range where;
};

// Makes each template and primitive on first use.
class Templates {
public:
    explicit Templates(const Context& context) : context_(context), cells_(context.builder), primitives_(cells_) {}

    // `where` is the instance.
    const Template& moduleOf(const Unit& unit, const std::vector<Override>& overrides, const Node& where);
    Udp& udpOf(const Unit& unit);

    const Context& context() const { return context_; }
    Cells& cells() { return cells_; }
    Primitives& primitives() { return primitives_; }

    // The type of a bit, with any dimensions around it, the innermost last.
    rt::TypeId typeOf(std::span<const Bounds> dimensions);
    // Says once that specify blocks are skipped.
    void noteSpecify(const Node& block);

private:
    // A module and its parameters.
    using Key = std::pair<const Unit*, std::string>;

    const Context& context_;
    Cells cells_;
    Primitives primitives_;
    std::map<Key, Template> modules_;
    std::map<const Unit*, Udp> udps_;
    std::map<std::pair<Bounds, rt::TypeId>, rt::TypeId> arrayTypes_;
    std::vector<Key> underWay_;
    bool notedSpecify_ = false;
};

} // namespace vsim::elaborate::verilog
