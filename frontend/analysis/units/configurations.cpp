#include "frontend/analysis/units/configurations.h"

#include "frontend/analysis/expressions/aggregates.h"
#include "frontend/analysis/units/bindings.h"
#include "frontend/analysis/units/clauses.h"
#include "frontend/analysis/units/libraries.h"
#include "frontend/syntax/tree/conformance.h"

#include <algorithm>
#include <unordered_set>

namespace vsim::frontend::analysis {
namespace {

void checkItems(Checker& checker, const syntax::BlockConfiguration& written, BlockConfiguration& block);

// Picks the iterations or the alternative of a generate. Returns the body, or null after an error.
const Body* pickGenerated(Checker& checker, const Generate& generate, const syntax::AppliedName* applied,
                          Choice& iterations) {
    if (!applied) return &generate.alternatives[0].body;
    const syntax::Expression* picked = applied->arguments[0].actual;
    if (generate.parameter && applied->arguments.size() == 1 && !applied->arguments[0].formal) {
        iterations = checkChoices(checker, {&picked, 1}, generate.parameter->type, false)[0];
        if (staticnessOf(iterations) == Staticness::None) checker.report(picked->range, messages::notStatic);
        return &generate.alternatives[0].body;
    }
    const auto found = std::ranges::find(generate.alternatives, lastIdentifier(*picked), &GenerateAlternative::label);
    if (found != generate.alternatives.end() && found->label != Name::None) return &found->body;
    checker.report(picked->range, messages::noSuchAlternative, generate.label);
    return nullptr;
}

const BlockConfiguration* checkInnerBlock(Checker& checker, const syntax::BlockConfiguration& written,
                                          const Scope& outer) {
    const auto* applied = written.block->tryAs<syntax::AppliedName>();
    const Name name = lastIdentifier(applied ? *applied->prefix : *written.block);
    const auto* entry = outer.declared.find(name);
    const Concurrent* statement =
        entry && entry->declaration->is<Label>() ? entry->declaration->as<Label>().statement : nullptr;
    auto* block = checker.context.makeAt<BlockConfiguration>(written.range.begin);
    if (statement && statement->is<Generate>())
        block->body = pickGenerated(checker, statement->as<Generate>(), applied, block->iterations);
    else if (statement && statement->is<Block>() && !applied)
        block->body = &statement->as<Block>().body;
    else
        checker.report(written.block->range, messages::noSuchBlock);
    if (!block->body) return nullptr;
    InnerScope scope(checker);
    scope->borrowed = &checker.libraries.scopeOf(block->body->region);
    checkItems(checker, written, *block);
    return block;
}

const BlockConfiguration* checkBoundBlock(Checker& checker, const syntax::BlockConfiguration& written,
                                          const Binding& binding) {
    if (!binding.entity || binding.configuration) {
        checker.report(written.block->range, messages::blockWithoutEntity);
        return nullptr;
    }
    const BlockConfiguration* block = checkArchitectureConfiguration(checker, written, *binding.entity);
    if (block && binding.architecture != Name::None && binding.architecture != block->architecture->name)
        checker.report(written.block->range, messages::otherArchitecture, binding.architecture);
    return block;
}

std::optional<Bounds> knownIterations(const Choice& choice) {
    if (choice.isOthers())
        return Bounds{std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()};
    if (choice.range) return choice.range->bounds();
    const auto* index = choice.value->tryAs<Literal>();
    return index ? std::optional(Bounds{index->value, index->value}) : std::nullopt;
}

void checkComponentConfiguration(Checker& checker, const syntax::ComponentConfiguration& written, const Scope& scope,
                                 std::unordered_set<const Label*>& configured,
                                 std::vector<ComponentConfiguration>& result) {
    checker.clearScratch();
    const Component* component = checkComponentName(checker, *written.instances.component);
    if (!component) return;
    // Instances that a specification binds alike are configured alike.
    std::unordered_map<const Binding*, ComponentConfiguration> bySpecification;
    const auto isTaken = [&](const Label& label) { return configured.contains(&label); };
    for (const Label* label : pickInstances(checker, scope, written.instances, *component, isTaken)) {
        configured.insert(label);
        if (!label->statement) continue;
        const auto& instance = label->statement->as<Instance>();
        const auto [known, isNew] =
            bySpecification.try_emplace(instance.specified, ComponentConfiguration{written.range.begin});
        ComponentConfiguration& configuration = known->second;
        if (isNew && written.binding)
            configuration.binding =
                checkBinding(checker, *written.binding, *component, instance.specified, written.range.begin);
        if (isNew && written.block) {
            const Binding* binding = written.binding      ? configuration.binding
                                     : instance.specified ? instance.specified
                                                          : defaultBinding(checker.libraries, instance);
            if (binding) configuration.block = checkBoundBlock(checker, *written.block, *binding);
        }
        configuration.instance = &instance;
        result.push_back(configuration);
    }
}

void checkItems(Checker& checker, const syntax::BlockConfiguration& written, BlockConfiguration& block) {
    for (const syntax::Declaration* clause : written.useClauses)
        checkUseClause(checker, clause->as<syntax::UseClause>());
    const Scope& scope = checker.libraries.scopeOf(block.body->region);
    std::vector<const BlockConfiguration*> blocks;
    std::unordered_map<const Body*, std::vector<Bounds>> taken;
    for (const syntax::BlockConfiguration* each : written.blocks) {
        const BlockConfiguration* inner = checkInnerBlock(checker, *each, scope);
        if (!inner) continue;
        if (const auto own = knownIterations(inner->iterations)) {
            const auto overlaps = [&](Bounds other) {
                return std::max(own->low(), other.low()) <= std::min(own->high(), other.high());
            };
            if (std::ranges::any_of(taken[inner->body], overlaps))
                checker.report(each->block->range, messages::blockConfiguredTwice);
            taken[inner->body].push_back(*own);
        }
        blocks.push_back(inner);
    }
    std::unordered_set<const Label*> configured;
    std::vector<ComponentConfiguration> components;
    for (const syntax::ComponentConfiguration* each : written.components)
        checkComponentConfiguration(checker, *each, scope, configured, components);
    block.blocks = checker.context.copy(blocks);
    block.components = checker.context.copy(components);
}

// 10.2: what is visible at the end of an architecture's declarations is visible in its configuration.
void checkWithin(Checker& checker, std::span<const Scope* const> borrowed, const syntax::BlockConfiguration& written,
                 BlockConfiguration& block) {
    InnerScope scope(checker);
    if (borrowed.empty()) {
        declareLibrary(checker, checker.context.names.intern("work"), checker.library);
        return checkItems(checker, written, block);
    }
    scope->borrowed = borrowed.back();
    checkWithin(checker, borrowed.first(borrowed.size() - 1), written, block);
}

} // namespace

const BlockConfiguration* checkArchitectureConfiguration(Checker& checker, const syntax::BlockConfiguration& written,
                                                         const Entity& entity) {
    const auto* name = written.block->tryAs<syntax::SimpleName>();
    const Declaration* found = name ? checker.libraries.findArchitecture(entity, name->name, name->range) : nullptr;
    if (!found) checker.report(written.block->range, messages::noSuchArchitecture, entity);
    if (!found || !found->is<Architecture>()) return nullptr;
    auto* block = checker.context.makeAt<BlockConfiguration>(written.range.begin);
    block->architecture = &found->as<Architecture>();
    block->body = &block->architecture->body;
    std::vector<const Scope*> scopes;
    for (const Scope* scope = &checker.libraries.scopeOf(block->body->region); scope; scope = scope->parent)
        scopes.push_back(scope);
    checkWithin(checker, scopes, written, *block);
    return block;
}

} // namespace vsim::frontend::analysis
