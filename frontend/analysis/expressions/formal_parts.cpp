#include "frontend/analysis/expressions/formal_parts.h"

#include "frontend/analysis/statements/coverage.h"
#include "frontend/analysis/types/relations.h"

#include <algorithm>
#include <map>

namespace vsim::frontend::analysis {
namespace {

// A field, a slice, or the index in one dimension.
struct PartStep {
    const Field* field = nullptr;
    Choice choice;
};

struct PartPath {
    Location location;
    // The next to take is the last.
    std::vector<PartStep> steps;
};

// None if analysis cannot tell which part it is.
std::optional<PartPath> pathToPart(const Expr& name) {
    PartPath path{name.location, {}};
    for (const Expr* part = &name; !part->is<ObjectRef>(); part = prefixOf(*part)) {
        if (const auto* selected = part->tryAs<Selected>()) {
            path.steps.push_back({.field = selected->field});
        } else if (part->is<Slice>() && part == &name) {
            path.steps.push_back({.choice = {.range = part->as<Slice>().range}});
        } else if (const auto* indexed = part->tryAs<Indexed>()) {
            for (std::size_t i = indexed->indexes.size(); i-- != 0;) {
                if (!indexed->indexes[i]->is<Literal>()) return std::nullopt;
                path.steps.push_back({.choice = {.value = indexed->indexes[i]}});
            }
        } else {
            return std::nullopt;
        }
    }
    return path;
}

struct PartChecker {
    // The paths all lead into the same value of this type, or into the same row of it.
    void cover(std::span<PartPath* const> paths, const Type* type, std::size_t dimension) const {
        if (std::ranges::any_of(paths, [](const PartPath* path) { return path->steps.empty(); })) {
            if (paths.size() > 1)
                context.report(paths[1]->location, messages::partRepeated, formal)
                    .note(paths[0]->location, messages::otherAssociation);
        } else if (type->isArray()) {
            coverArray(paths, type, dimension);
        } else {
            coverRecord(paths, type);
        }
    }

    void coverRecord(std::span<PartPath* const> paths, const Type* type) const {
        std::vector<std::vector<PartPath*>> byField(type->fields.size());
        for (PartPath* path : paths) {
            byField[path->steps.back().field->index].push_back(path);
            path->steps.pop_back();
        }
        for (const Field* field : type->fields) {
            if (byField[field->index].empty())
                context.report(where, messages::fieldAssociation, *field, formal);
            else
                cover(byField[field->index], field->type, 0);
        }
    }

    void coverArray(std::span<PartPath* const> paths, const Type* type, std::size_t dimension) const {
        Coverage coverage(context, type->indexes[dimension]);
        std::map<std::int64_t, std::vector<PartPath*>> byIndex;
        for (PartPath* path : paths) {
            const Choice choice = path->steps.back().choice;
            path->steps.pop_back();
            if (choice.range || !byIndex.contains(choice.value->as<Literal>().value)) coverage.add(choice);
            if (choice.value) byIndex[choice.value->as<Literal>().value].push_back(path);
        }
        coverage.checkScalars(where, boundsOf(type, dimension));
        const bool isLast = dimension + 1 == type->indexes.size();
        for (const auto& [index, inner] : byIndex)
            cover(inner, isLast ? type->element : type, isLast ? 0 : dimension + 1);
    }

    Context& context;
    const Object& formal;
    Range where;
};

} // namespace

void checkParts(Checker& checker, std::span<const Association> parts, Range where) {
    std::vector<PartPath> paths;
    std::vector<PartPath*> all;
    paths.reserve(parts.size());
    all.reserve(parts.size());
    for (const Association& each : parts) {
        auto path = pathToPart(*each.part);
        if (!path) return;
        all.push_back(&paths.emplace_back(std::move(*path)));
    }
    const Object& formal = *parts[0].formal;
    PartChecker{checker.context, formal, where}.cover(all, formal.type, 0);
}

} // namespace vsim::frontend::analysis
