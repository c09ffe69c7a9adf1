// The design libraries. A unit is analysed when it is first needed, so sources may come in any order.
#pragma once

#include "frontend/analysis/checker.h"
#include "frontend/analysis/expressions/effects.h"
#include "frontend/text/source_manager.h"

#include <deque>
#include <map>
#include <set>

namespace vsim::frontend::analysis {

class Libraries {
public:
    Libraries(SourceManager& sources, NameTable& names, Diagnostics& diagnostics, Standard revision);

    Context context;

    void addSource(const SourceFile& file, Name library);
    // If it succeeds, it frees the syntax trees and the scopes, which are as large as the checked tree.
    bool analyseAll();

    // The library that a library clause names.
    Name resolveLibrary(const syntax::Identifier& name);
    // A primary unit, analysed. Null if there is none, and Erroneous if it cannot be used, which is reported.
    const Declaration* findUnit(Name library, Name name, Range from);
    // The same for an architecture; without a name, the entity's last.
    const Declaration* findArchitecture(const Entity& entity, Name name, Range from);
    // Null unless it is an entity of the sources that can be used.
    const Entity* findEntity(Name library, Name name, Range from);
    std::vector<Name> unitNames(Name library) const;
    const std::vector<Name>& libraryNames() const { return libraryNames_; }
    // A package of the sources that declares the name, as `library.package`; empty if there is none. For hints.
    std::string packageDeclaring(Name name) const;

    // Records that the unit being analysed instantiates, configures or uses this one.
    void markUsed(const DesignUnit& unit);
    const std::vector<const Package*>& packagesUsedBy(const DesignUnit& unit) const {
        return unitOf_.at(&unit)->packages;
    }
    const std::vector<const DesignUnit*>& units() const { return checked_; }
    std::vector<const DesignUnit*> topCandidates() const;

    // A scope that lasts as long as analysis. With a region, scopeOf() finds it again.
    Scope& makeScope(const Region* region = nullptr);
    Scope& scopeOf(const Region* region) { return *scopes_.at(region); }

    // The calls of procedures of the sources.
    std::vector<CallSite> procedureCalls;
    // Whether a call had to choose between the user's subprograms for std_logic_vector and for std_ulogic_vector.
    bool guessedResolution = false;
    // Finds formals and fields by name in long lists.
    std::unordered_map<const void*, NameMap> listIndexes;
    // The constant that holds an attribute's value, by named entity and attribute.
    std::map<std::pair<const Declaration*, Name>, const Object*> attributeValues;
    // The text of each subprogram declaration that awaits its body, and of each deferred constant.
    std::unordered_map<const Declaration*, const syntax::Declaration*> awaited;
    // The method and the protected variable that each alias of a method stands for.
    std::unordered_map<const Declaration*, std::pair<const Declaration*, const Expr*>> methodAliases;
    // Shared by the direct instantiations of one unit and architecture.
    std::map<std::pair<const Declaration*, Name>, const Binding*> directBindings;
    // Null where the default binding does not fit.
    std::map<std::pair<const Component*, const Entity*>, const Binding*> defaultBindings;

private:
    enum class State : std::uint8_t { Waiting, Running, Done };

    struct Unit {
        // Dangles once all is analysed.
        const syntax::DesignUnit* written = nullptr;
        Name name{};
        Name library{};
        std::uint32_t file = 0;
        bool builtIn = false;
        State state = State::Waiting;
        bool used = false;
        // Null if its context or its primary unit is wrong.
        const DesignUnit* checked = nullptr;
        // Those of the sources that it names.
        std::vector<const Package*> packages;
    };

    // A library and a primary unit's name.
    using Key = std::pair<Name, Name>;
    // The versions of one unit, or an entity's architectures, in the order given.
    using Versions = std::vector<Unit*>;

    void add(const SourceFile& file, Name library, bool builtIn);
    Unit* choose(const Versions& versions, Range from) const;
    const Declaration* require(Unit& unit, Range from);
    bool isReplaced(const Unit& unit) const;

    SourceManager& sources_;
    Arena syntax_;
    bool parsed_ = true;
    std::deque<Unit> units_;
    std::map<Key, Versions> primaries_;
    std::map<Key, Versions> architectures_;
    std::vector<Name> libraryNames_;
    std::set<Name> noted_;
    // The units being analysed, each waiting for the next.
    std::vector<Unit*> running_;
    std::unordered_map<const DesignUnit*, Unit*> unitOf_;
    std::set<std::uint32_t> filesUsedElsewhere_;
    std::vector<const DesignUnit*> checked_;
    std::deque<Scope> scopeStore_;
    std::unordered_map<const Region*, Scope*> scopes_;
    Erroneous erroneous_;
};

} // namespace vsim::frontend::analysis
