// The way into the VHDL front end: sources go in, in any order, and checked design units come out.
#pragma once

#include "frontend/ast/unit.h"
#include "frontend/syntax/standard.h"

#include <memory>
#include <string_view>
#include <utility>
#include <vector>

namespace vsim::frontend {

class Diagnostics;
class SourceFile;
class SourceManager;

namespace analysis {
class Libraries;
}

// Owns the checked tree. What its arguments refer to must outlive it.
class Compilation {
public:
    Compilation(SourceManager& sources, NameTable& names, Diagnostics& diagnostics, Standard revision = Standard::Any);
    ~Compilation();

    void addSource(const SourceFile& file, std::string_view library = "work");

    // Checks every unit, each after those that it depends on. Returns whether there was no error; only then is the
    // tree whole. Call it once.
    bool analyse();

    // The units of the sources, in the order given, without those that a later one of the same name replaced.
    [[nodiscard]] const std::vector<const ast::DesignUnit*>& units() const;
    // The entities and configurations of this name, in any library.
    [[nodiscard]] std::vector<const ast::DesignUnit*> findTops(Name name) const;
    // The entities and configurations that nothing instantiates or configures, less the unused cells of a library: a
    // file whose other units are used from another file.
    [[nodiscard]] std::vector<const ast::DesignUnit*> topCandidates() const;

    // The packages of the sources that a unit names, in order.
    [[nodiscard]] const std::vector<const ast::Package*>& packagesUsedBy(const ast::DesignUnit& unit) const;

    // The entity's architecture of that name, or without a name its last. Null if there is none.
    [[nodiscard]] const ast::Architecture* architecture(const ast::Entity& entity, Name name = Name::None) const;

    // What an instance is bound to where no ComponentConfiguration says otherwise. The instances of a component that
    // are bound alike share one Binding. If a default binding does not fit, this reports why and returns null.
    const ast::Binding* bindingOf(const ast::Instance& instance);

    [[nodiscard]] const ast::StandardTypes& standard() const;
    // One more than the largest Region::id.
    [[nodiscard]] std::uint32_t regionCount() const;

private:
    bool analyseAs(Standard revision);

    SourceManager& sources_;
    NameTable& names_;
    Diagnostics& diagnostics_;
    Standard revision_;
    // Each with its library.
    std::vector<std::pair<const SourceFile*, Name>> files_;
    std::unique_ptr<analysis::Libraries> libraries_;
};

} // namespace vsim::frontend
