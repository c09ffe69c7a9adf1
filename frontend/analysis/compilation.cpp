#include "frontend/analysis/compilation.h"

#include "frontend/analysis/units/bindings.h"
#include "frontend/analysis/units/libraries.h"
#include "frontend/diagnostics/diagnostics.h"

namespace vsim::frontend {

Compilation::Compilation(SourceManager& sources, NameTable& names, Diagnostics& diagnostics, Standard revision)
    : sources_(sources), names_(names), diagnostics_(diagnostics), revision_(revision) {}

Compilation::~Compilation() = default;

void Compilation::addSource(const SourceFile& file, std::string_view library) {
    files_.emplace_back(&file, names_.identifier(library));
}

bool Compilation::analyse() {
    const Diagnostics before = diagnostics_;
    const bool passed = analyseAs(revision_);
    if (revision_ != Standard::Any || (passed && !libraries_->guessedResolution)) return passed;

    // What 2008 adds, such as the operators of integer_vector, can make valid VHDL-93 ambiguous. It also makes one type
    // of std_logic_vector and std_ulogic_vector.
    const Diagnostics firstDiagnostics = std::exchange(diagnostics_, before);
    std::unique_ptr<analysis::Libraries> first = std::move(libraries_);
    if (analyseAs(Standard::Vhdl93)) return true;
    diagnostics_ = firstDiagnostics;
    libraries_ = std::move(first);
    return passed;
}

bool Compilation::analyseAs(Standard revision) {
    libraries_ = std::make_unique<analysis::Libraries>(sources_, names_, diagnostics_, revision);
    for (const auto& [file, library] : files_) libraries_->addSource(*file, library);
    return libraries_->analyseAll();
}

const std::vector<const ast::DesignUnit*>& Compilation::units() const {
    return libraries_->units();
}

std::vector<const ast::DesignUnit*> Compilation::findTops(Name name) const {
    std::vector<const ast::DesignUnit*> found;
    for (const ast::DesignUnit* unit : units())
        if (unit->name == name && (unit->is<ast::Entity>() || unit->is<ast::Configuration>())) found.push_back(unit);
    return found;
}

std::vector<const ast::DesignUnit*> Compilation::topCandidates() const {
    return libraries_->topCandidates();
}

const std::vector<const ast::Package*>& Compilation::packagesUsedBy(const ast::DesignUnit& unit) const {
    return libraries_->packagesUsedBy(unit);
}

const ast::Architecture* Compilation::architecture(const ast::Entity& entity, Name name) const {
    const ast::Declaration* found = libraries_->findArchitecture(entity, name, {});
    return found ? found->tryAs<ast::Architecture>() : nullptr;
}

const ast::Binding* Compilation::bindingOf(const ast::Instance& instance) {
    return instance.specified ? instance.specified : analysis::defaultBinding(*libraries_, instance);
}

const ast::StandardTypes& Compilation::standard() const {
    return libraries_->context.standard;
}

std::uint32_t Compilation::regionCount() const {
    return libraries_->context.regionCount;
}

} // namespace vsim::frontend
