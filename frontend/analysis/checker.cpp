#include "frontend/analysis/checker.h"

#include "frontend/analysis/units/libraries.h"

#include <algorithm>
#include <exception>

namespace vsim::frontend::analysis {
namespace {

// 10.3: an explicit declaration may stand beside the implicit one that it hides.
bool conflicts(const Context& context, const Declaration& earlier, const Declaration& later) {
    if (earlier.is<Erroneous>() || isImplicit(earlier) || isImplicit(later)) return false;
    if (!isOverloadable(earlier) || !isOverloadable(later)) return true;
    if (&earlier == &later || !sameProfile(earlier, later)) return false;
    const auto isUnknown = [](const Object* parameter) { return parameter->type->isError(); };
    if (std::ranges::any_of(parametersOf(later), isUnknown)) return false;
    return !context.relaxed() || !differInResolution(earlier, later);
}

// Others look into these after they are closed.
bool outlivesItsText(RegionKind kind) {
    return kind != RegionKind::Process && kind != RegionKind::Subprogram && kind != RegionKind::Component;
}

} // namespace

const Region* Checker::region() const {
    return open ? open->region : nullptr;
}

void Checker::declare(const syntax::Identifier& name, const Declaration* declaration) {
    for (const Scope* part = scope; part; part = part->continued) {
        for (const auto* entry = part->declared.find(name.name); entry; entry = part->declared.next(entry)) {
            if (!conflicts(context, *entry->declaration, *declaration)) continue;
            report(name.range, messages::redeclared, name.name).noteDeclaration(*entry->declaration);
            return;
        }
    }
    scope->declared.add(name.name, declaration);
}

OpenRegion::OpenRegion(Checker& checker, RegionKind kind, const Declaration* owner, const Region* continued)
    : region(checker.context.make(
          Region{kind, checker.context.regionCount++, continued ? continued : checker.region(), owner})),
      checker_(checker), currentScope_(checker.scope, checker.scope), currentRegion_(checker.open, this) {
    Scope& scope = outlivesItsText(kind) ? checker.libraries.makeScope(region) : local_;
    scope.parent = checker.scope;
    scope.continued = continued ? &checker.libraries.scopeOf(continued) : nullptr;
    scope.owner = owner;
    checker.scope = &scope;
}

OpenRegion::~OpenRegion() {
    if (std::uncaught_exceptions() != 0) return; // memory has run out
    region->objects = checker_.context.copy(objects_);
    region->declarations = checker_.context.copy(declarations_);
}

void OpenRegion::addObject(Object* object) {
    object->region = region;
    object->index = static_cast<std::uint32_t>(objects_.size());
    objects_.push_back(object);
}

bool encloses(const Region* outer, const Region* inner) {
    while (inner && inner != outer) inner = inner->parent;
    return inner != nullptr;
}

bool isWithinSubprogram(const Region* region) {
    while (region && region->kind != RegionKind::Subprogram) region = region->parent;
    return region != nullptr;
}

} // namespace vsim::frontend::analysis
