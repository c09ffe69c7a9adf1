// The declarations and concurrent statements of one body.
#include "elaborate/lower/statements.h"

#include "elaborate/lower/aggregates.h"
#include "elaborate/lower/declarations.h"
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/structure/elaborator.h"
#include "frontend/analysis/compilation.h"
#include "frontend/capacity.h"

namespace vsim::elaborate {
namespace {

constexpr std::int64_t maxGenerated = frontend::capacity(10'000'000);

// Stops counting just past the limit.
std::int64_t iterationsOf(Lowering& statics, const Extent& range) {
    const std::int64_t low = lowOf(statics, range).bits;
    const std::int64_t high = highOf(statics, range).bits;
    statics.settle();
    if (high < low) return 0;
    const std::uint64_t distance = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
    return static_cast<std::int64_t>(std::min<std::uint64_t>(distance, maxGenerated)) + 1;
}

// Whether an expression, or null, plainly has one value in all iterations of a loop, and has it before the first.
bool isInvariant(const ast::Expr* expr, const ast::Region& loop) {
    if (!expr || expr->is<ast::Literal>()) return true;
    if (const auto* operation = expr->tryAs<ast::Operation>())
        return isInvariant(operation->left, loop) && isInvariant(operation->right, loop);
    if (const auto* conversion = expr->tryAs<ast::Conversion>())
        return expr->type == expr->type->base && isInvariant(conversion->operand, loop);
    const auto* name = expr->tryAs<ast::ObjectRef>();
    if (!name) return false;
    const ast::Region* region = name->object->region;
    while (region && region != &loop) region = region->parent;
    return !region;
}

// The blocks that each iteration of `loop` is certain to make for `body`, which lies in it. Counting those of huge
// nested loops one by one would take minutes.
std::int64_t leastBlocksOf(Context& context, const ast::Body& body, const ast::Region& loop) {
    std::int64_t blocks = 1;
    for (const ast::Concurrent* statement : body.statements) {
        const auto* inner = statement->tryAs<ast::Generate>();
        if (!inner || !inner->parameter) continue;
        const ast::RangeExpr& range = *inner->range;
        if (!isInvariant(range.left, loop) || !isInvariant(range.right, loop) || !isInvariant(range.of, loop)) continue;
        Lowering& statics = context.evaluator().statics(inner->location);
        if (const std::int64_t count = iterationsOf(statics, lowerRange(statics, range)); count != 0)
            blocks += count * leastBlocksOf(context, inner->alternatives.front().body, loop);
        blocks = std::min(blocks, maxGenerated + 1);
    }
    return blocks;
}

const ast::GenerateAlternative* chosenAlternative(Context& context, const ast::Generate& generate) {
    if (generate.selector) {
        std::vector<std::span<const ast::Choice>> choices;
        for (const ast::GenerateAlternative& alternative : generate.alternatives)
            choices.push_back(alternative.choices);
        const ast::Type& integer = *context.standard.integer;
        const Item chosen = context.evaluator().evaluate(integer, generate.location, [&](Lowering& code) {
            return Item::scalar(subtypeOf(code, integer), lowerSelection(code, *generate.selector, choices));
        });
        return &generate.alternatives[chosen.at.bits];
    }
    Lowering& statics = context.evaluator().statics(generate.location);
    for (const ast::GenerateAlternative& alternative : generate.alternatives)
        if (!alternative.condition || lowerScalar(statics, *alternative.condition).is(1)) return &alternative;
    return nullptr;
}

std::string scopeName(const Context& context, frontend::Name label, const std::optional<Item>& parameter) {
    if (!parameter) return std::string(context.text(label));
    const auto literals = parameter->subtype->type->base->literals;
    if (literals.empty()) return fmt::format("{}({})", context.text(label), parameter->at.bits);
    return fmt::format("{}({})", context.text(label), context.text(literals[parameter->at.bits]->name));
}

} // namespace

void Elaborator::elaborateUnit(const ast::DesignUnit& unit) {
    Environment& environment = context_.environment;
    elaboratePackagesOf(unit);
    if (const auto* configuration = unit.tryAs<ast::Configuration>())
        return declare(root_, environment.addLastingFrame(*configuration->declarations));
    const auto& package = unit.as<ast::Package>();
    // The body of a package that this one uses may in turn have used this one.
    if (environment.visible(*package.declarations)) return;
    Frame& frame = environment.addLastingFrame(*package.declarations);
    // The package may call its own functions, as far as they need no object of its body.
    Frame* body = package.body ? &environment.addLastingFrame(*package.body->declarations) : nullptr;
    declare(root_, frame);
    if (body) {
        elaboratePackagesOf(*package.body);
        declare(root_, *body);
    }
    packages_.emplace_back(&package, &frame);
}

// IEEE 1076-1993, 12.1. Built-in packages have no side effects, and wait until something in them is used.
void Elaborator::elaboratePackagesOf(const ast::DesignUnit& unit) {
    context_.checkDepth(unit.location);
    for (const ast::Package* package : context_.compilation.packagesUsedBy(unit))
        context_.frameOf(*package->declarations);
}

void Elaborator::declare(Draft& draft, Frame& frame) {
    // An alias may name an implicit signal. A package is elaborated in the middle of the statement that first uses it.
    const Site site{draft, {}, frame};
    const Site* outer = std::exchange(site_, &site);
    auto outerSignals = std::exchange(implicitSignals_, {});
    for (const ast::Declaration* declaration : frame.region->declarations) {
        Lowering& statics = context_.evaluator().statics(declaration->location);
        const auto* object = declaration->tryAs<ast::Object>();
        if (object && frame.objects[object->index].kind != Item::Kind::None) continue;
        if (object && object->objectClass == ast::ObjectClass::Signal && object->role != ast::ObjectRole::Alias)
            frame.objects[object->index] =
                signals_.declare(draft, *object, declareSubtype(statics, frame, *object->type), object->initial);
        else if (const auto* disconnection = declaration->tryAs<ast::Disconnection>())
            specifyDisconnection(*disconnection);
        else
            lowerDeclaration(statics, frame, *declaration);
    }
    frame.isDeclared = true;
    signals_.completeResolvers(frame);
    site_ = outer;
    implicitSignals_ = std::move(outerSignals);
}

void Elaborator::specifyDisconnection(const ast::Disconnection& specification) {
    Lowering& statics = context_.evaluator().statics(specification.location);
    const Value time = lowerScalar(statics, *specification.delay);
    if (time.bits < 0) context_.fail(specification.delay->location, messages::negativeTime);
    for (const ast::Expr* name : specification.signals) {
        const Run run = lowerName(statics, *name).run;
        for (std::uint32_t i = 0; i < run.count; ++i) run.owner->disconnectionTimes()[run.first + i] = time.bits;
    }
}

std::vector<std::int64_t> Elaborator::disconnectionTimes(const Run& run) {
    std::vector<std::int64_t> times(run.count);
    for (std::uint32_t i = 0; i < run.count; ++i) {
        const auto& specified = run.owner->disconnectionTimes();
        if (const auto found = specified.find(run.first + i); found != specified.end()) times[i] = found->second;
    }
    return times;
}

std::int64_t Elaborator::defaultValue(const Run& run, std::uint32_t offset) {
    return run.owner->defaultValue(run.first + offset);
}

void Elaborator::elaborateStatements(const Site& site, const ast::Body& body) {
    const Site* outer = site_;
    for (const ast::Concurrent* statement : body.statements) {
        site_ = &site;
        implicitSignals_.clear();
        if (const auto* process = statement->tryAs<ast::Process>())
            placer_.place(site.draft, site.scope, lowerProcess(context_, *process), process->location,
                          process->postponed);
        else if (const auto* instance = statement->tryAs<ast::Instance>())
            elaborateInstance(site, *instance);
        else if (const auto* block = statement->tryAs<ast::Block>())
            elaborateBlock(site, *block);
        else
            elaborateGenerate(site, statement->as<ast::Generate>());
    }
    site_ = outer;
    implicitSignals_.clear();
}

void Elaborator::elaborateBlock(const Site& site, const ast::Block& block) {
    const auto fill = [&](Draft& draft, Frame& frame) {
        if (block.guard)
            frame.objects[block.guard->index] = twoValuedSignal(draft, block.location, *context_.standard.boolean);
        declare(draft, frame);
        const rt::ScopeId scope = naming_.addScope(draft, {}, {}, block.label, std::array<const Frame*, 1>{&frame});
        const Site inner{draft, scope, frame, configurationOf(site, block.body, std::nullopt)};
        if (block.guard) connectGuard(inner, *block.guard);
        elaborateStatements(inner, block.body);
    };
    const Unit unit{block.label, block.interface, *block.body.region, {site.frame.serial}, fill};
    instantiate(site, unit, block.maps, block.label, block.location);
}

void Elaborator::elaborateGenerate(const Site& site, const ast::Generate& generate) {
    context_.checkDepth(generate.location);
    if (!generate.parameter) {
        if (const ast::GenerateAlternative* chosen = chosenAlternative(context_, generate))
            elaborateIteration(site, generate, chosen->body, std::nullopt);
        return;
    }
    Lowering& statics = context_.evaluator().statics(generate.location);
    const Extent range = lowerRange(statics, *generate.range);
    const std::int64_t count = iterationsOf(statics, range);
    const SubtypePtr subtype = scalarSubtype(statics, *generate.parameter->type, range);
    const ast::Body& body = generate.alternatives.front().body;
    const std::int64_t blocksOfEach = count == 0 ? 0 : leastBlocksOf(context_, body, *body.region);
    for (std::int64_t i = 0; i < count; ++i) {
        // The first scope is the architecture's own.
        const std::int64_t made = std::ssize(site.draft.contents().scopes) - 1;
        if (made + (count - i) * blocksOfEach > maxGenerated)
            context_.fail(generate.location, messages::tooLarge, maxGenerated, "generated blocks in one architecture");
        const Value value = ir::integer(range.left.bits + (range.ascending.is(1) ? i : -i));
        elaborateIteration(site, generate, body, Item::scalar(subtype, value));
    }
}

void Elaborator::elaborateIteration(const Site& site, const ast::Generate& generate, const ast::Body& body,
                                    const std::optional<Item>& parameter) {
    Frame frame = context_.environment.makeFrame(*body.region);
    frame.outer = &site.frame;
    frame.label = generate.label;
    const Environment::Visit visit(context_.environment, frame);
    if (parameter) frame.objects[generate.parameter->index] = *parameter;
    declare(site.draft, frame);
    const rt::ScopeId scope = naming_.addScope(site.draft, site.scope, scopeName(context_, generate.label, parameter),
                                               generate.label, std::array<const Frame*, 1>{&frame});
    elaborateStatements({site.draft, scope, frame, configurationOf(site, body, parameter)}, body);
}

const ast::BlockConfiguration* Elaborator::configurationOf(const Site& site, const ast::Body& body,
                                                           const std::optional<Item>& parameter) {
    if (!site.configuration) return nullptr;
    for (const ast::BlockConfiguration* inner : site.configuration->blocks) {
        if (inner->body != &body) continue;
        if (!parameter || inner->iterations.isOthers()) return inner;
        Lowering& statics = context_.evaluator().statics(inner->location);
        const Extent range = lowerChoice(statics, inner->iterations);
        if (lowOf(statics, range).bits <= parameter->at.bits && parameter->at.bits <= highOf(statics, range).bits)
            return inner;
    }
    return nullptr;
}

} // namespace vsim::elaborate
