// Walks the design hierarchy, and makes a template of each entity, component and block for each set of generics.
#pragma once

#include "elaborate/structure/naming.h"
#include "elaborate/structure/process_placer.h"
#include "elaborate/structure/signal_maker.h"

#include <deque>
#include <functional>

namespace vsim::elaborate {

class Elaborator final : private Surroundings {
public:
    Elaborator(frontend::Compilation& compilation, frontend::NameTable& names, frontend::Diagnostics& diagnostics,
               rt::Design& design, PlacingOptions options);

    // Fills the design. `generics` has an item for each generic of the top; those of kind None take their defaults.
    void elaborateTop(const ast::Binding& top, std::vector<Item> generics);

    Context& context() { return context_; }

private:
    // Where concurrent statements are being elaborated.
    struct Site {
        Draft& draft;
        rt::ScopeId scope{};
        const Frame& frame;
        const ast::BlockConfiguration* configuration = nullptr;
    };

    // What is instantiated.
    struct Unit {
        frontend::Name name{};
        const ast::Interface& interface;
        const ast::Region& region;
        // With the generics and the bounds of the ports, these tell its templates apart.
        std::array<std::uintptr_t, 4> identity{};
        // Elaborates the rest, once the frame has its generics and ports.
        std::function<void(Draft&, Frame&)> fill;
    };

    // statements.cpp
    void elaborateUnit(const ast::DesignUnit& unit) override;
    void elaboratePackagesOf(const ast::DesignUnit& unit);
    void declare(Draft& draft, Frame& frame);
    void specifyDisconnection(const ast::Disconnection& specification);
    std::vector<std::int64_t> disconnectionTimes(const Run& run) override;
    std::int64_t defaultValue(const Run& run, std::uint32_t offset) override;
    void elaborateStatements(const Site& site, const ast::Body& body);
    void elaborateBlock(const Site& site, const ast::Block& block);
    void elaborateGenerate(const Site& site, const ast::Generate& generate);
    void elaborateIteration(const Site& site, const ast::Generate& generate, const ast::Body& body,
                            const std::optional<Item>& parameter);
    const ast::BlockConfiguration* configurationOf(const Site& site, const ast::Body& body,
                                                   const std::optional<Item>& parameter);

    // implicit_signals.cpp
    Item implicitSignal(const ast::Attribute& attribute) override;
    Item twoValuedSignal(Draft& draft, Location location, const ast::Type& type, std::int64_t initial = 0);
    Item delayedSignal(const Item& prefix, Value delay, Location location);
    Item kernelSignal(const ast::Attribute& attribute, const Item& prefix, Value span);
    void connectGuard(const Site& site, const ast::Object& guard);

    // instances.cpp
    void elaborateInstance(const Site& site, const ast::Instance& instance);
    Unit entityUnit(const ast::Binding& binding, const ast::BlockConfiguration* configuration, Location location);
    void fillEntity(Draft& draft, Frame& frame, const ast::Architecture& architecture,
                    const ast::BlockConfiguration* configuration);
    void instantiate(const Site& site, const Unit& unit, const ast::Maps& maps, frontend::Name label,
                     Location location);
    void bindGeneric(Frame& frame, std::span<const ast::Association> associations, Location location);
    void bindPortBounds(Frame& frame, std::span<const ast::Association> associations, Location location);
    const Template& templateOf(const Unit& unit, Frame& frame, std::span<const ast::Association> ports,
                               Location location);
    Template build(const Unit& unit, Frame& frame, std::span<const ast::Association> ports);
    void declarePorts(Draft& draft, const Unit& unit, Frame& frame);

    // top.cpp
    void namePackageSignals();
    void reportAtStart();
    rt::Port connectTopPort(const ast::Object& port, const Template& top, std::size_t index, std::vector<Wire>& wires);

    Context context_;
    rt::Builder builder_;
    Naming naming_;
    SignalMaker signals_;
    ProcessPlacer placer_;

    // It holds the signals of packages, and what the ports of the top are connected to.
    Draft root_;
    std::vector<std::pair<const ast::Package*, const Frame*>> packages_;
    // The site of the statement in hand, and the implicit signals that the statement has named.
    const Site* site_ = nullptr;
    std::map<const ast::Attribute*, Item> implicitSignals_;

    // Null while the template is being made.
    std::unordered_map<std::string, const Template*> templatesByKey_;
    std::deque<Template> templates_;
    std::string key_;
    std::size_t depth_ = 0;
    std::size_t recursiveTemplates_ = 0;

    using ByInstance = std::unordered_map<const ast::Instance*, const ast::ComponentConfiguration*>;
    std::unordered_map<const ast::BlockConfiguration*, ByInstance> configured_;
};

} // namespace vsim::elaborate
