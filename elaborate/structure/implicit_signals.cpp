// The signals that no declaration names: 'delayed, 'stable, 'quiet, 'transaction and GUARD.
#include "elaborate/lower/evaluator.h"
#include "elaborate/lower/expressions.h"
#include "elaborate/lower/junction_functions.h"
#include "elaborate/lower/names.h"
#include "elaborate/lower/subtypes.h"
#include "elaborate/structure/elaborator.h"

namespace vsim::elaborate {

Item Elaborator::implicitSignal(const ast::Attribute& attribute) {
    if (const auto known = implicitSignals_.find(&attribute); known != implicitSignals_.end()) return known->second;
    const Location location = attribute.location;
    Lowering& statics = context_.evaluator().statics(location);
    const Item prefix = lowerName(statics, *attribute.prefix);
    const Value delay = attribute.argument ? lowerScalar(statics, *attribute.argument) : ir::integer(0);
    if (delay.bits < 0) context_.fail(attribute.argument->location, messages::negativeTime);
    return implicitSignals_[&attribute] = attribute.attribute == ast::AttributeKind::Delayed
                                              ? delayedSignal(prefix, delay, location)
                                              : kernelSignal(attribute, prefix, delay);
}

Item Elaborator::delayedSignal(const Item& prefix, Value delay, Location location) {
    std::vector<Draft::Scalar> like(prefix.run.count);
    for (std::uint32_t i = 0; i < like.size(); ++i) like[i] = prefix.run.owner->scalar(prefix.run.first + i);
    Draft& draft = site_ ? site_->draft : root_;
    Item delayed = SignalMaker::imply(draft, location, prefix.subtype, like);
    for (std::uint32_t i = 0; i < like.size(); ++i)
        draft.contents().echoes.push_back({draft.read(prefix.run, i), draft.read(delayed.run, i)});
    placer_.place(draft, site_ ? site_->scope : rt::ScopeId{},
                  lowerFollower(context_, delayed, prefix, delay, location), location);
    return delayed;
}

// 'stable, 'quiet or 'transaction, which change in the same delta as their prefix.
Item Elaborator::kernelSignal(const ast::Attribute& attribute, const Item& prefix, Value span) {
    using Kind = rt::Junction::Kind;
    Kind kind = Kind::Transaction;
    if (attribute.attribute == ast::AttributeKind::Stable) kind = Kind::Stable;
    if (attribute.attribute == ast::AttributeKind::Quiet) kind = Kind::Quiet;

    Draft& draft = site_ ? site_->draft : root_;
    Item signal = twoValuedSignal(draft, attribute.location, *attribute.type, kind == Kind::Transaction ? 0 : 1);
    rt::Junction junction{
        .output = draft.read(signal.run, 0), .kind = kind, .span = static_cast<std::uint64_t>(span.bits)};
    junction.sources.reserve(prefix.run.count);
    for (std::uint32_t i = 0; i < prefix.run.count; ++i) junction.sources.push_back(draft.read(prefix.run, i));
    if (!junction.sources.empty()) draft.contents().junctions.push_back(std::move(junction));
    return signal;
}

Item Elaborator::twoValuedSignal(Draft& draft, Location location, const ast::Type& type, std::int64_t initial) {
    const Draft::Scalar like{.initial = initial, .levels = 2};
    return SignalMaker::imply(draft, location, subtypeOf(context_.evaluator().statics(location), type), {&like, 1});
}

// IEEE 1076-1993, 12.6.3: GUARD changes in the same delta as the signals that its expression reads.
void Elaborator::connectGuard(const Site& site, const ast::Object& guard) {
    const Site* outer = std::exchange(site_, &site);
    implicitSignals_.clear();
    const LoweredGuard lowered = lowerGuard(context_, *guard.initial);
    site_ = outer;

    const Run& own = site.frame.objects[guard.index].run;
    rt::Junction junction{.output = site.draft.read(own, 0), .function = lowered.function};
    for (const Run& run : lowered.sources)
        for (std::uint32_t i = 0; i < run.count; ++i) junction.sources.push_back(site.draft.read(run, i));
    if (junction.sources.empty())
        site.draft.scalar(own.first).initial = context_.evaluator().evaluate(lowered.function, {}, 0);
    else
        site.draft.contents().junctions.push_back(std::move(junction));
}

} // namespace vsim::elaborate
