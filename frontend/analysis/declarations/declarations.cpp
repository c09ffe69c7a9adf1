#include "frontend/analysis/declarations/declarations.h"

#include "frontend/analysis/expressions/expressions.h"
#include "frontend/analysis/types/definitions.h"
#include "frontend/analysis/types/relations.h"
#include "frontend/analysis/units/bindings.h"
#include "frontend/analysis/units/clauses.h"
#include "frontend/analysis/units/libraries.h"

#include <array>

namespace vsim::frontend::analysis {
namespace {

using Written = syntax::DeclarationKind;

bool isSequential(RegionKind region) {
    return region == RegionKind::Process || region == RegionKind::Subprogram || region == RegionKind::ProtectedBody;
}

bool isBlock(RegionKind region) {
    return region == RegionKind::Architecture || region == RegionKind::Block || region == RegionKind::Generate;
}

// What the declaration is called, if it does not belong in such a region; else empty.
std::string_view misplaced(const Context& context, const syntax::Declaration& written, RegionKind region) {
    const auto unless = [](bool allowed, std::string_view noun) { return allowed ? std::string_view() : noun; };
    const bool holdsSignals = isBlock(region) || region == RegionKind::Entity || region == RegionKind::Package;
    if (written.is<syntax::UseClause>()) return {};
    if (written.is<syntax::AttributeSpecification>())
        return unless(region != RegionKind::PackageBody || context.has2008(), "an attribute specification");
    if (region == RegionKind::Configuration)
        return unless(written.is<syntax::GroupDeclaration>(), "such a declaration");
    if (region == RegionKind::Protected && !written.is<syntax::Subprogram>()) return "such a declaration";
    switch (written.kind) {
    case Written::ObjectDeclaration: {
        const auto& object = written.as<syntax::ObjectDeclaration>();
        if (object.objectClass == syntax::ObjectClass::Signal) return unless(holdsSignals, "a signal");
        if (object.objectClass != syntax::ObjectClass::Variable) return {};
        return unless(object.isShared != isSequential(region),
                      object.isShared ? "a shared variable" : "a variable that is not shared");
    }
    case Written::Subprogram:
    case Written::ProtectedBody: {
        const bool isBody = !written.is<syntax::Subprogram>() || written.as<syntax::Subprogram>().hasBody;
        return unless(!isBody || (region != RegionKind::Package && region != RegionKind::Protected), "a body");
    }
    case Written::ComponentDeclaration: return unless(isBlock(region) || region == RegionKind::Package, "a component");
    case Written::ConfigurationSpecification: return unless(isBlock(region), "a configuration specification");
    case Written::DisconnectionSpecification: return unless(holdsSignals, "a disconnection specification");
    case Written::AttributeDeclaration:
        return unless(region != RegionKind::PackageBody || context.has2008(), "an attribute");
    case Written::LibraryClause:
    case Written::ContextReference: return "a context clause";
    default: return {};
    }
}

std::string_view nounFor(RegionKind region) {
    constexpr std::array nouns{"an entity",
                               "an architecture",
                               "a package declaration",
                               "a package body",
                               "a configuration",
                               "a component",
                               "a block",
                               "a generate statement",
                               "a process",
                               "a subprogram",
                               "a protected type's declaration",
                               "a protected type's body"};
    return nouns[static_cast<std::size_t>(region)];
}

void checkComponent(Checker& checker, const syntax::ComponentDeclaration& written) {
    auto* component = checker.makeNamed<Component>(written.name);
    {
        const OpenRegion open(checker, RegionKind::Component, component);
        component->body = open.region;
        component->interface = checkInterface(checker, written.generics, written.ports);
    }
    checker.declare(written.name, component);
}

// 4.4.
void checkAttribute(Checker& checker, const syntax::AttributeDeclaration& written) {
    auto* attribute = checker.makeNamed<UserAttribute>(written.name);
    attribute->type = checkTypeMark(checker, *written.typeMark);
    if (!isPlainData(attribute->type))
        checker.report(written.typeMark->range, messages::notPlainData, "an attribute", attribute->type);
    if (attribute->type->kind == TypeKind::Incomplete)
        checker.report(written.typeMark->range, messages::incompleteUse, attribute->type);
    checker.declare(written.name, attribute);
}

void checkGroupTemplate(Checker& checker, const syntax::GroupTemplate& written) {
    auto* declaration = checker.makeNamed<GroupTemplate>(written.name);
    declaration->written = &written;
    checker.declare(written.name, declaration);
}

void checkDeclaration(Checker& checker, const syntax::Declaration& written) {
    switch (written.kind) {
    case Written::ObjectDeclaration: return checkObject(checker, written.as<syntax::ObjectDeclaration>());
    case Written::FileDeclaration: return checkFile(checker, written.as<syntax::FileDeclaration>());
    case Written::SubtypeDeclaration: return checkSubtypeDeclaration(checker, written.as<syntax::SubtypeDeclaration>());
    case Written::AliasDeclaration: return checkAlias(checker, written.as<syntax::AliasDeclaration>());
    case Written::AttributeDeclaration: return checkAttribute(checker, written.as<syntax::AttributeDeclaration>());
    case Written::AttributeSpecification:
        return checkAttributeSpecification(checker, written.as<syntax::AttributeSpecification>());
    case Written::ComponentDeclaration: return checkComponent(checker, written.as<syntax::ComponentDeclaration>());
    case Written::Subprogram: return checkSubprogram(checker, written.as<syntax::Subprogram>());
    case Written::ConfigurationSpecification:
        return checkConfigurationSpecification(checker, written.as<syntax::ConfigurationSpecification>());
    case Written::DisconnectionSpecification:
        return checkDisconnection(checker, written.as<syntax::DisconnectionSpecification>());
    case Written::GroupTemplate: return checkGroupTemplate(checker, written.as<syntax::GroupTemplate>());
    case Written::GroupDeclaration: return checkGroup(checker, written.as<syntax::GroupDeclaration>());
    case Written::UseClause: return checkUseClause(checker, written.as<syntax::UseClause>());
    case Written::LibraryClause:
    case Written::ContextReference: return;
    default: return checkTypeDeclaration(checker, static_cast<const syntax::TypeDeclaration&>(written));
    }
}

} // namespace

void checkDeclarations(Checker& checker, syntax::Declarations written) {
    if (written.empty()) return;
    const RegionKind region = checker.region()->kind;
    for (const syntax::Declaration* declaration : written) {
        checker.clearScratch();
        if (const std::string_view noun = misplaced(checker.context, *declaration, region); !noun.empty())
            checker.report(declaration->range.begin, messages::misplacedDeclaration, noun, nounFor(region));
        const std::size_t before = checker.scope->declared.entries().size();
        checkDeclaration(checker, *declaration);
        checkAttributesOpen(checker, std::span(checker.scope->declared.entries()).subspan(before));
    }
    // 3.3.1.
    for (const NameMap::Entry& entry : checker.scope->declared.entries())
        if (const auto* type = entry.declaration->tryAs<TypeDeclaration>();
            type && type->type->kind == TypeKind::Incomplete)
            checker.report(type->location, messages::neverCompleted, *type);
    if (region != RegionKind::Package && region != RegionKind::Protected) checkCompleted(checker, *checker.scope, {});
}

void checkCompleted(Checker& checker, const Scope& scope, Range where) {
    for (const NameMap::Entry& entry : scope.declared.entries()) {
        const Declaration& declaration = *entry.declaration;
        if (!checker.libraries.awaited.contains(&declaration) || entry.name != declaration.name) continue;
        checker.report(where.valid() ? where : declaration.location,
                       declaration.is<Object>() ? messages::deferredWithoutValue : messages::bodyMissing, declaration);
        if (where.valid()) checker.context.noteDeclaration(declaration);
    }
}

} // namespace vsim::frontend::analysis
