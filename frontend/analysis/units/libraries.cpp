#include "frontend/analysis/units/libraries.h"

#include "frontend/analysis/units/units.h"
#include "frontend/packages/builtin.h"
#include "frontend/syntax/parse.h"
#include "frontend/syntax/tree/conformance.h"

#include <algorithm>
#include <ranges>

namespace vsim::frontend::analysis {
namespace {

// Each unit that waits for another holds some of the stack.
constexpr std::size_t longestDependencyChain = 500;

} // namespace

Libraries::Libraries(SourceManager& sources, NameTable& names, Diagnostics& diagnostics, Standard revision)
    : context(names, diagnostics, revision), sources_(sources) {}

void Libraries::addSource(const SourceFile& file, Name library) {
    if (std::ranges::count(libraryNames_, library) == 0) libraryNames_.push_back(library);
    add(file, library, false);
}

void Libraries::add(const SourceFile& file, Name library, bool builtIn) {
    const syntax::DesignFile* tree =
        syntax::parse(file, builtIn ? Standard::Any : context.revision, context.names, syntax_, context.diagnostics);
    if (!tree) {
        parsed_ = false;
        return;
    }
    for (const syntax::DesignUnit* written : tree->units) {
        Unit& unit = units_.emplace_back(Unit{written, written->name.name, library, file.index(), builtIn});
        if (const auto* architecture = written->tryAs<syntax::Architecture>())
            architectures_[{library, lastIdentifier(*architecture->entity)}].push_back(&unit);
        else if (!written->is<syntax::PackageBody>())
            primaries_[{library, written->name.name}].push_back(&unit);
    }
}

bool Libraries::analyseAll() {
    // A file that did not parse would only make its units seem to be missing.
    if (!parsed_) return false;
    const std::size_t errorsBefore = context.diagnostics.errorCount();
    const std::size_t count = units_.size();
    findUnit(context.names.intern("std"), context.names.intern("standard"), {});
    for (std::size_t i = 0; i < count && !context.diagnostics.limitReached(); ++i) require(units_[i], {});
    if (context.diagnostics.errorCount() == errorsBefore) checkLateEffects(context, procedureCalls);
    for (std::size_t i = 0; i < count; ++i)
        if (units_[i].checked && !isReplaced(units_[i])) checked_.push_back(units_[i].checked);
    if (context.diagnostics.errorCount() != errorsBefore || context.diagnostics.limitReached()) return false;
    syntax_ = {};
    scopes_.clear();
    scopeStore_.clear();
    return true;
}

bool Libraries::isReplaced(const Unit& unit) const {
    if (const auto* body = unit.checked->tryAs<PackageBody>())
        return isReplaced(*unitOf_.at(&body->declarations->parent->owner->as<Package>()));
    const auto* architecture = unit.checked->tryAs<Architecture>();
    if (!architecture) return primaries_.at({unit.library, unit.checked->name}).back() != &unit;
    const auto sameName = [&](const Unit* other) { return other->name == architecture->name; };
    const Versions& versions = architectures_.at({unit.library, architecture->entity->name});
    return *std::ranges::find_if(versions | std::views::reverse, sameName) != &unit ||
           isReplaced(*unitOf_.at(architecture->entity));
}

Name Libraries::resolveLibrary(const syntax::Identifier& name) {
    const std::string_view text = context.text(name.name);
    if (text == "std" || text == "ieee" || std::ranges::count(libraryNames_, name.name) != 0) return name.name;
    const Name work = context.names.intern("work");
    if (noted_.insert(name.name).second) context.report(name.range, messages::libraryIsWork, name.name);
    return std::ranges::count(libraryNames_, work) != 0 ? work : running_.back()->library;
}

// A unit that is given more than once means, within a file, its nearest version above.
Libraries::Unit* Libraries::choose(const Versions& versions, Range from) const {
    if (versions.size() > 1 && !running_.empty())
        for (Unit* unit : versions | std::views::reverse)
            if (unit->file == running_.back()->file && unit->written->range.begin < from.begin) return unit;
    return versions.back();
}

const Declaration* Libraries::require(Unit& unit, Range from) {
    if (unit.state == State::Running) {
        context.report(from, messages::circularUnits, unit.name);
        return &erroneous_;
    }
    if (unit.state == State::Waiting) {
        if (running_.size() == longestDependencyChain) {
            context.report(from, messages::dependenciesTooDeep, longestDependencyChain);
            return &erroneous_;
        }
        unit.state = State::Running;
        running_.push_back(&unit);
        Checker checker(context, *this, unit.library, unit.builtIn);
        unit.checked = checkUnit(checker, *unit.written);
        running_.pop_back();
        unit.state = State::Done;
        if (unit.checked) unitOf_[unit.checked] = &unit;
    }
    return unit.checked ? static_cast<const Declaration*>(unit.checked) : &erroneous_;
}

const Declaration* Libraries::findUnit(Name library, Name name, Range from) {
    if (!primaries_.contains({library, name})) {
        const std::string_view libraryText = context.text(library);
        if (auto text = packages::builtinText(libraryText, context.text(name), context.revision)) {
            // One that has a body in VHDL is analysed as any source is.
            const bool hasBody = text->find("\npackage body ") != std::string::npos;
            add(sources_.add(fmt::format("<{}.{}>", libraryText, context.text(name)), std::move(*text)), library,
                !hasBody);
            if (hasBody) require(units_.back(), from);
        } else if (packages::isWellKnown(libraryText, context.text(name))) {
            context.report(from, messages::packageNotBuiltIn, library, name);
            return &erroneous_;
        }
    }
    const auto found = primaries_.find({library, name});
    if (found == primaries_.end()) return nullptr;
    Unit& unit = *choose(found->second, from);
    // 11.4.
    if (!context.relaxed() && from.valid() && unit.file == running_.back()->file &&
        from.begin < unit.written->range.begin && unit.state != State::Running)
        context.report(from, messages::unitComesLater, name).note(unit.written->name.range, messages::unitIsHere);
    return require(unit, from);
}

const Entity* Libraries::findEntity(Name library, Name name, Range from) {
    const auto found = primaries_.find({library, name});
    if (found == primaries_.end()) return nullptr;
    Unit& unit = *found->second.back();
    return unit.written->is<syntax::Entity>() ? require(unit, from)->tryAs<Entity>() : nullptr;
}

const Declaration* Libraries::findArchitecture(const Entity& entity, Name name, Range from) {
    const auto found = architectures_.find({entity.library, entity.name});
    if (found == architectures_.end()) return nullptr;
    for (Unit* unit : found->second | std::views::reverse) {
        if (name != Name::None && unit->name != name) continue;
        const Declaration* checked = require(*unit, from);
        if (!checked->is<Architecture>() || checked->as<Architecture>().entity == &entity) return checked;
    }
    return nullptr;
}

std::vector<Name> Libraries::unitNames(Name library) const {
    std::vector<Name> names;
    for (const auto& [key, versions] : primaries_)
        if (key.first == library) names.push_back(key.second);
    return names;
}

std::string Libraries::packageDeclaring(Name name) const {
    for (const Unit& unit : units_) {
        const auto* package = unit.checked && !unit.builtIn ? unit.checked->tryAs<Package>() : nullptr;
        if (!package || !scopes_.at(package->declarations)->declared.find(name)) continue;
        return fmt::format("{}.{}", context.text(unit.library), context.text(package->name));
    }
    return packages::packageDeclaring(context.text(name));
}

void Libraries::markUsed(const DesignUnit& unit) {
    const auto found = unitOf_.find(&unit);
    if (found == unitOf_.end()) return;
    Unit& user = *running_.back();
    if (const auto* package = unit.tryAs<Package>();
        package && !package->builtIn && std::ranges::count(user.packages, package) == 0)
        user.packages.push_back(package);
    const auto* architecture = user.written->tryAs<syntax::Architecture>();
    if (architecture && user.library == unit.library && lastIdentifier(*architecture->entity) == unit.name) return;
    found->second->used = true;
    if (found->second->file != user.file) filesUsedElsewhere_.insert(found->second->file);
}

std::vector<const DesignUnit*> Libraries::topCandidates() const {
    std::vector<const DesignUnit*> unused;
    for (const DesignUnit* unit : checked_)
        if ((unit->is<Entity>() || unit->is<Configuration>()) && !unitOf_.at(unit)->used) unused.push_back(unit);
    std::vector<const DesignUnit*> outsideLibraries = unused;
    std::erase_if(outsideLibraries,
                  [&](const DesignUnit* unit) { return filesUsedElsewhere_.contains(unitOf_.at(unit)->file); });
    return outsideLibraries.empty() ? unused : outsideLibraries;
}

Scope& Libraries::makeScope(const Region* region) {
    Scope& scope = scopeStore_.emplace_back();
    if (region) scopes_[region] = &scope;
    return scope;
}

} // namespace vsim::frontend::analysis
