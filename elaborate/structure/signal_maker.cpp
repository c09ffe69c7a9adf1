#include "elaborate/structure/signal_maker.h"

#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/junction_functions.h"
#include "elaborate/lower/subtypes.h"
#include "vhdl-rt/design/logic.h"
#include "vhdl-rt/ir/scalar.h"

#include <algorithm>
#include <bit>

namespace vsim::elaborate {
namespace {

std::uint8_t levelsOf(const Subtype& subtype) {
    const std::size_t literals = subtype.type->base->literals.size();
    return literals <= rt::levelCount ? literals : 0;
}

bool isIdentity(const rt::Table& table, const Subtype& subtype) {
    for (std::int64_t level = subtype.low.bits; level <= subtype.high.bits; ++level)
        if (table[level] != level) return false;
    return true;
}

} // namespace

std::vector<rt::Net> scalarsOf(const Context& context, const Item& constant) {
    const auto netOf = [](const Subtype& scalar, std::int64_t bits) {
        // As in asSignalValue().
        const bool isMinusZero = scalar.type->kind == ast::TypeKind::Floating && bits == ir::real(-0.0).bits;
        return rt::Net{isMinusZero ? 0 : bits, scalar.width == ir::Width::Word};
    };
    if (constant.kind == Item::Kind::Scalar) return {netOf(*constant.subtype, constant.at.bits)};
    std::vector<rt::Net> scalars;
    scalars.reserve(constant.subtype->size.scalars.number());
    const std::uint8_t* next = context.design.program.constants().data() + ir::offsetOf(constant.at.bits);
    forEachScalar(*constant.subtype, [&](const Subtype& scalar) {
        scalars.push_back(netOf(scalar, ir::loadScalar(*scalar.width, next)));
        next += static_cast<int>(*scalar.width);
    });
    return scalars;
}

Item SignalMaker::declare(Draft& draft, const ast::Object& object, SubtypePtr subtype, const ast::Expr* initial) {
    if (subtype->isUnconstrained())
        context_.unsupported(object.location, "a signal that takes its bounds from its value");
    const Run run = object.role == ast::ObjectRole::Port ? draft.addPort(object, subtype)
                                                         : draft.addSignal(object.name, object.location, subtype);
    describe(run, *subtype);
    for (std::uint32_t i = 0; i < run.count; ++i) draft.scalar(run.first + i).kind = object.signalKind;
    if (initial) {
        const Item value = lowerAs(context_.evaluator().statics(object.location), *initial, subtype);
        std::uint32_t index = run.first;
        for (const rt::Net& net : scalarsOf(context_, value)) {
            Draft::Scalar& scalar = draft.scalar(index++);
            scalar.initial = net.initial;
            scalar.isDriven = true;
        }
    }
    return Item::signal(std::move(subtype), run);
}

Item SignalMaker::imply(Draft& draft, Location location, SubtypePtr subtype, std::span<const Draft::Scalar> like) {
    const Run run = draft.addSignal({}, location, subtype);
    for (std::uint32_t i = 0; i < run.count; ++i)
        draft.scalar(run.first + i) = {like[i].initial, nullptr, like[i].levels, like[i].wide, false, true};
    return Item::signal(std::move(subtype), run);
}

void SignalMaker::describe(const Run& run, const Subtype& subtype) {
    describe(*run.owner, run.first, subtype);
}

void SignalMaker::describe(Draft& draft, std::uint32_t first, const Subtype& subtype) {
    const std::uint32_t count = subtype.size.scalars.number();
    if (count == 0) return;
    if (subtype.element) {
        describe(draft, first, *subtype.element);
        const std::uint32_t stride = subtype.element->size.scalars.number();
        for (std::uint32_t i = first + stride; i < first + count; ++i) draft.scalar(i) = draft.scalar(i - stride);
    } else if (subtype.isComposite()) {
        for (const Subtype::Field& field : subtype.fields)
            describe(draft, first + field.offset.scalars.number(), *field.subtype);
    } else {
        draft.scalar(first) = {.initial = subtype.range.left.bits,
                               .levels = levelsOf(subtype),
                               .wide = subtype.width == ir::Width::Word,
                               .isLogic = context_.standard.stdUlogic &&
                                          subtype.type->base == context_.standard.stdUlogic->base};
    }
    if (subtype.type->resolution) {
        const Resolver& resolver = resolverOf(subtype);
        draft.scalar(first).resolver = &resolver;
    }
}

const Resolver& SignalMaker::stdLogicResolver() {
    if (!stdLogic_)
        stdLogic_ = {.table = builder_.intern(rt::logic::tabulate(rt::logic::resolve)), .keepsLoneSource = true};
    return *stdLogic_;
}

const Resolver& SignalMaker::resolverOf(const Subtype& subtype) {
    const ast::Subprogram& function = *subtype.type->resolution;
    if (&function == context_.standard.resolved) return stdLogicResolver();
    Lowering& statics = context_.evaluator().statics(function.location);
    const Value scalars = subtypeOf(statics, *function.parameters.front()->type)->element->size.scalars;
    if (scalars.bits != subtype.size.scalars.bits)
        context_.fail(subtype.type->location, messages::resolvedLength, context_.text(function.name), scalars.bits,
                      subtype.size.scalars.bits);
    const Frame* frame = context_.frameOf(function.hasBody ? *function.body->parent : *function.region);
    const auto [known, isNew] =
        resolvers_.try_emplace({&function, frame ? frame->serial : 0}, Resolver{.scalars = scalars.number()});
    if (isNew && frame && !frame->isDeclared)
        awaited_.push_back({frame, &function, &known->second});
    else if (isNew)
        complete(known->second, function);
    return known->second;
}

void SignalMaker::completeResolvers(const Frame& frame) {
    const auto due = std::ranges::stable_partition(awaited_, [&](const Awaited& each) { return each.frame != &frame; });
    const std::vector<Awaited> ready(due.begin(), due.end());
    awaited_.erase(due.begin(), due.end());
    for (const Awaited& each : ready) complete(*each.resolver, *each.function);
}

void SignalMaker::complete(Resolver& resolver, const ast::Subprogram& function) {
    resolver.function = lowerResolution(context_, function);
    if (!function.result->isScalar()) return;
    const SubtypePtr base = subtypeOf(context_.evaluator().statics(function.location), *function.result->base);
    const std::optional<rt::Table> alone = tabulate(*resolver.function, *base, *base);
    resolver.keepsLoneSource = alone && isIdentity(*alone, *base);
}

std::optional<rt::Table> SignalMaker::tabulate(ir::FunctionId function, const Subtype& from, const Subtype& to) {
    if (levelsOf(from) == 0 || levelsOf(to) == 0) return std::nullopt;
    rt::Table table(rt::levelCount);
    for (std::uint8_t level = 0; level < levelsOf(from); ++level) {
        const std::optional<std::int64_t> result = context_.evaluator().tryEvaluate(function, level);
        if (!result) return std::nullopt;
        table[level] = *result;
    }
    return table;
}

void SignalMaker::convert(Draft& draft, const ast::Expr& conversion, const SubtypePtr& from,
                          std::span<const Wire> inputs, const SubtypePtr& to, std::span<const Wire> outputs) {
    rt::Junction junction{.sources = {inputs.begin(), inputs.end()},
                          .function = lowerConversion(context_, conversion, from, to)};
    if (const std::optional<rt::Table> table = tabulate(*junction.function, *from, *to)) {
        junction.table = builder_.intern(*table);
        junction.function.reset();
    }
    for (const Wire output : outputs) {
        junction.output = output;
        draft.contents().junctions.push_back(junction);
        ++junction.part;
    }
}

void SignalMaker::checkRange(Draft& draft, Wire wire, const SubtypePtr& from, const SubtypePtr& to, Location location) {
    if (!to->type->isScalar()) return;
    const auto atMost = [&](Value a, Value b) {
        if (to->type->kind != ast::TypeKind::Floating) return a.bits <= b.bits;
        return std::bit_cast<double>(a.bits) <= std::bit_cast<double>(b.bits);
    };
    if (atMost(to->low, from->low) && atMost(from->high, to->high)) return;
    draft.contents().junctions.push_back({.output = draft.addWire({}),
                                          .sources = {wire},
                                          .function = lowerRangeCheck(context_, from, to, location),
                                          .kind = rt::Junction::Kind::Check});
}

} // namespace vsim::elaborate
