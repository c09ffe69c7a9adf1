#include "frontend/analysis/scope.h"

#include <algorithm>
#include <limits>

namespace vsim::frontend::analysis {
namespace {

constexpr std::uint32_t throughUseClause = std::numeric_limits<std::uint32_t>::max();

void addOnce(VisibleSet& found, const Declaration* declaration) {
    const auto same = [&](const Visible& seen) { return seen.declaration == declaration; };
    if (isOverloadable(*declaration) || std::ranges::none_of(found, same))
        found.push_back({declaration, throughUseClause});
}

// Returns whether the search goes on: a declaration that cannot be overloaded hides all that lies beyond it.
bool addDeclared(const Scope& scope, Name name, std::uint32_t distance, VisibleSet& found) {
    for (const auto* entry = scope.declared.find(name); entry; entry = scope.declared.next(entry)) {
        const bool overloadable = isOverloadable(*entry->declaration);
        if (overloadable || found.empty()) found.push_back({entry->declaration, distance});
        if (!overloadable) return false;
    }
    return true;
}

void addPotentiallyVisible(const Scope& scope, Name name, bool onlyOverloadable, VisibleSet& found) {
    const auto addFrom = [&](const NameMap& map) {
        for (const auto* entry = map.find(name); entry; entry = map.next(entry))
            if (!onlyOverloadable || isOverloadable(*entry->declaration)) addOnce(found, entry->declaration);
    };
    addFrom(scope.imported);
    for (const Scope* package : scope.usedPackages) addFrom(package->declared);
}

} // namespace

std::size_t NameMap::slotOf(Name name) const {
    const std::size_t mask = slots_.size() - 1;
    // Names are numbered as they first appear, and neighbours tend to be used together.
    constexpr std::uint64_t neighbours = 8;
    const auto number = static_cast<std::uint64_t>(name);
    std::size_t at = (((number / neighbours * 0x9E3779B97F4A7C15U) >> 32) * neighbours + number % neighbours) & mask;
    while (slots_[at].latest != 0 && slots_[at].name != name) at = (at + 1) & mask;
    return at;
}

void NameMap::add(Name name, const Declaration* declaration) {
    if (2 * entries_.size() >= slots_.size()) {
        slots_.assign(std::max<std::size_t>(8, 2 * slots_.size()), {});
        entries_.reserve(slots_.size() / 2);
        std::uint32_t count = 0;
        for (const Entry& entry : entries_) slots_[slotOf(entry.name)] = {entry.name, ++count};
    }
    Slot& slot = slots_[slotOf(name)];
    entries_.push_back({declaration, name, slot.latest});
    slot = {name, static_cast<std::uint32_t>(entries_.size())};
}

const NameMap::Entry* NameMap::find(Name name) const {
    if (slots_.empty()) return nullptr;
    const std::uint32_t latest = slots_[slotOf(name)].latest;
    return latest != 0 ? &entries_[latest - 1] : nullptr;
}

void lookUp(const Scope& from, Name name, VisibleSet& found) {
    std::uint32_t distance = 0;
    for (const Scope* scope = &from; scope; scope = scope->parent, ++distance) {
        if (!addDeclared(*scope, name, distance, found)) return;
        if (scope->borrowed && !addDeclared(*scope->borrowed, name, distance, found)) return;
    }
    // 10.4: a use clause gives way to a homograph that is directly visible.
    const bool onlyOverloadable = !found.empty();
    for (const Scope* scope = &from; scope; scope = scope->parent) {
        addPotentiallyVisible(*scope, name, onlyOverloadable, found);
        if (scope->borrowed) addPotentiallyVisible(*scope->borrowed, name, onlyOverloadable, found);
    }
}

void lookUpWithin(const Scope& scope, Name name, VisibleSet& found) {
    std::uint32_t distance = 0;
    for (const Scope* part = &scope; part; part = part->continued)
        if (!addDeclared(*part, name, distance++, found)) return;
}

bool isHidden(const Visible& candidate, std::span<const Visible> all) {
    const Declaration& hidden = *candidate.declaration;
    return std::ranges::any_of(all, [&](const Visible& other) {
        // An explicit declaration hides an implicit one even when both come through use clauses (2008: 12.4).
        const bool wins =
            other.distance < candidate.distance ||
            (other.distance == candidate.distance && isImplicit(hidden) && !isImplicit(*other.declaration));
        return wins && sameProfile(hidden, *other.declaration);
    });
}

bool isOverloadable(const Declaration& declaration) {
    return declaration.is<Subprogram>() || declaration.is<EnumerationLiteral>();
}

bool isImplicit(const Declaration& declaration) {
    return declaration.is<Subprogram>() && declaration.as<Subprogram>().predefined != Predefined::None;
}

const Type* resultOf(const Declaration& overloadable) {
    if (const auto* literal = overloadable.tryAs<EnumerationLiteral>()) return literal->type;
    return overloadable.as<Subprogram>().result;
}

List<Object> parametersOf(const Declaration& overloadable) {
    const auto* subprogram = overloadable.tryAs<Subprogram>();
    return subprogram ? subprogram->parameters : List<Object>{};
}

bool sameProfile(const Declaration& a, const Declaration& b) {
    const Type* left = resultOf(a);
    const Type* right = resultOf(b);
    if ((left ? left->base : nullptr) != (right ? right->base : nullptr)) return false;
    const auto base = [](const Object* parameter) { return parameter->type->base; };
    return std::ranges::equal(parametersOf(a), parametersOf(b), {}, base, base);
}

bool resolvesElements(const Type& type) {
    return type.isArray() && type.element->resolution != type.base->element->resolution;
}

bool differInResolution(const Declaration& a, const Declaration& b) {
    if (resultOf(a) && resolvesElements(*resultOf(a)) != resolvesElements(*resultOf(b))) return true;
    const auto resolves = [](const Object* parameter) { return resolvesElements(*parameter->type); };
    return !std::ranges::equal(parametersOf(a), parametersOf(b), {}, resolves, resolves);
}

} // namespace vsim::frontend::analysis
