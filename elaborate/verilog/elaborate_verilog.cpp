#include "elaborate/verilog/elaborate_verilog.h"

#include "elaborate/verilog/behaviour/interpreter.h"
#include "elaborate/verilog/clock_balance.h"
#include "elaborate/verilog/stamp.h"
#include "elaborate/verilog/wiring.h"

#include <fmt/format.h>

#include <set>

namespace vsim::elaborate::verilog {
namespace {

// The units that others instantiate, and the files whose units are instantiated from another file.
struct Uses {
    explicit Uses(const Context& context) : context(context) {
        for (const Unit& unit : context.library.units()) addFrom(unit, *unit.syntax);
    }

    void addFrom(const Unit& user, const Node& parent) {
        for (const Node& item : parent.children()) {
            const bool generates = item.is(Production::Region) ||
                                   (item.production >= Production::Block && item.production <= Production::For);
            if (generates) addFrom(user, item);
            if (!item.is(Production::Instantiation) || !item[0].is(TokenKind::Identifier)) continue;
            const Unit* const used = context.library.find(item[0].text);
            if (used == nullptr || used == &user) continue;
            units.insert(used);
            if (fileOf(*used) != fileOf(user)) libraries.insert(fileOf(*used));
        }
    }

    std::uint32_t fileOf(const Unit& unit) const {
        return context.diagnostics.sources().fileOf(unit.name().begin).index();
    }

    const Context& context;
    std::set<const Unit*> units;
    std::set<std::uint32_t> libraries;
};

const Unit& topOf(const Context& context, const std::string& name) {
    if (!name.empty()) {
        const Unit* const unit =
            context.library.find(context.library.names().intern(name.substr(name.starts_with('\\') ? 1 : 0)));
        if (unit == nullptr || unit->isPrimitive()) context.fail({}, messages::unknownTop, name);
        return *unit;
    }
    const Uses uses(context);
    std::vector<const Unit*> unused;
    for (const Unit& unit : context.library.units())
        if (!unit.isPrimitive() && !uses.units.contains(&unit)) unused.push_back(&unit);
    // Xilinx's tools append glbl, which only holds global signals, to every netlist. Yosys's own cells start with $.
    const auto isOfTool = [&](const Unit* unit) {
        const std::string_view text = context.text(unit->name());
        return text == "glbl" || text.starts_with('$');
    };
    if (!std::ranges::all_of(unused, isOfTool)) std::erase_if(unused, isOfTool);
    if (unused.empty()) context.fail({}, messages::noTop);
    std::vector<const Unit*> candidates = unused;
    std::erase_if(candidates, [&](const Unit* unit) { return uses.libraries.contains(uses.fileOf(*unit)); });
    if (candidates.empty()) candidates = unused;
    if (candidates.size() == 1) return *candidates.front();
    std::vector<std::string> names;
    names.reserve(candidates.size());
    for (const Unit* unit : candidates) names.push_back(fmt::format("'{}'", context.text(unit->name())));
    std::ranges::sort(names);
    context.fail({}, messages::severalTops, fmt::format("{}", fmt::join(names, ", ")));
}

std::vector<Override> overridesOf(const Context& context, const Unit& top, const Options& options) {
    Graph graph;
    Body body;
    const Scope scope;
    Interpreter interpreter(context, top, graph, body);
    const Interpreter::Within within(interpreter, scope);
    std::vector<Override> overrides;
    for (const auto& [name, text] : options.parameters) {
        const Node* const value = context.library.expression(text, "-g " + name);
        if (value == nullptr || value->is(TokenKind::Identifier))
            context.fail({}, messages::badParameterValue, text, name);
        overrides.push_back({.path = name, .value = interpreter.constant(*value)});
    }
    return overrides;
}

} // namespace

std::optional<rt::Design> elaborate(frontend::verilog::Library& library, frontend::Diagnostics& diagnostics,
                                    const Options& options) {
    rt::Design design{.fourValued = true};
    rt::Builder builder(design);
    const Context context{library, diagnostics, builder, options.gateDelay, options.init};
    try {
        Templates templates(context);
        const Unit& unit = topOf(context, options.top);
        const Template& top = templates.moduleOf(unit, overridesOf(context, unit, options), unit.name());
        const std::vector<Body::Role> roles = wire(context, templates.cells(), top, stamp(top, design.hierarchy));
        balanceClocks(context, templates.cells(), roles);
    } catch (const Failure&) {
        return {};
    }
    for (std::uint32_t file = 0; file < diagnostics.sources().fileCount(); ++file)
        design.files.push_back(diagnostics.sources().file(file).name());
    return design;
}

void check(frontend::verilog::Library& library, frontend::Diagnostics& diagnostics) {
    rt::Design design;
    rt::Builder builder(design);
    const Context context{library, diagnostics, builder};
    Templates templates(context);
    for (const Unit& unit : library.units()) {
        try {
            if (unit.isPrimitive())
                templates.udpOf(unit);
            else
                templates.moduleOf(unit, {}, unit.name());
        } catch (const Failure&) {
            if (diagnostics.limitReached()) return;
        }
    }
}

} // namespace vsim::elaborate::verilog
