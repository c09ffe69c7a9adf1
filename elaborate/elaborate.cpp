#include "elaborate/elaborate.h"

#include "elaborate/lower/evaluator.h"
#include "elaborate/structure/elaborator.h"
#include "elaborate/structure/generic_values.h"
#include "frontend/analysis/compilation.h"
#include "frontend/text/source_manager.h"

namespace vsim::elaborate {
namespace {

constexpr std::size_t mostCandidatesListed = 12;

std::string listOf(const Context& context, const std::vector<const ast::DesignUnit*>& units) {
    std::string list;
    for (const ast::DesignUnit* unit : std::span(units).first(std::min(units.size(), mostCandidatesListed)))
        list += fmt::format("{}'{}'", list.empty() ? "" : ", ", context.text(unit->name));
    if (units.size() > mostCandidatesListed) list += fmt::format(" and {} more", units.size() - mostCandidatesListed);
    return list;
}

ast::Binding chooseTop(Context& context, const std::string& name) {
    std::vector<const ast::DesignUnit*> candidates = name.empty()
                                                         ? context.compilation.topCandidates()
                                                         : context.compilation.findTops(context.names.identifier(name));
    if (candidates.empty()) context.fail({}, name.empty() ? messages::noTop : messages::unknownTop, name);
    if (name.empty() && candidates.size() > 1) context.fail({}, messages::severalTops, listOf(context, candidates));

    if (const auto* configuration = candidates.back()->tryAs<ast::Configuration>())
        return {.entity = configuration->entity, .configuration = configuration};
    return {.entity = &candidates.back()->as<ast::Entity>()};
}

std::vector<Item> genericsOfTop(Context& context, const ast::Entity& entity, const Options& options) {
    const ast::List<ast::Object> generics = entity.interface.generics;
    std::vector<Item> values(generics.size());
    for (const auto& [name, text] : options.generics) {
        const auto found = std::ranges::find(generics, context.names.identifier(name), &ast::Object::name);
        if (found == generics.end())
            context.fail(entity.location, messages::unknownGeneric, context.text(entity.name), name);
        const ast::Object& generic = **found;
        std::optional<Item> value =
            parseGenericValue(context.evaluator().statics(generic.location), *generic.type, text);
        if (!value)
            context.fail(generic.location, messages::badGenericValue, text, context.text(generic.type->name), name);
        values[generic.index] = *std::move(value);
    }
    return values;
}

} // namespace

std::optional<rt::Design> elaborate(frontend::Compilation& compilation, frontend::NameTable& names,
                                    frontend::Diagnostics& diagnostics, const Options& options) {
    for (PlacingOptions placing{.init = options.init, .onlyFasterGates = options.onlyFasterGates};;) {
        rt::Design design;
        Elaborator elaborator(compilation, names, diagnostics, design, placing);
        elaborator.context().stackBytes = options.stackBytes / 2;
        try {
            const ast::Binding top = chooseTop(elaborator.context(), options.top);
            elaborator.elaborateTop(top, genericsOfTop(elaborator.context(), *top.entity, options));
            const std::size_t kept = placing.keptAsCode.size();
            for (const rt::Gate& gate : design.gates)
                if (design.nets[indexOf(gate.output)].observed) placing.keptAsCode.insert(keyOf(gate.place));
            if (placing.keptAsCode.size() != kept) continue;

            const frontend::SourceManager& sources = diagnostics.sources();
            for (std::uint32_t file = 0; file < sources.fileCount(); ++file)
                design.files.push_back(sources.file(file).name());
            return design;
        } catch (const Abandoned&) {
            for (const Evaluator::HeldReport& report : elaborator.context().evaluator().heldReports())
                diagnostics.report(report.location, messages::reported, report.message);
            return std::nullopt;
        }
    }
}

} // namespace vsim::elaborate
