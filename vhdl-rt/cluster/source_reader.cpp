#include "vhdl-rt/cluster/source_reader.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/design/activity.h"

namespace vsim::rt {

SourceReader::SourceReader(const Blueprint& blueprint, const Nets& nets)
    : Runner(blueprint.circuit()), nets_(nets), triggers_{blueprint.readerCount()} {}

SourceReader::Slots SourceReader::addSlots(Blueprint& blueprint, const Junction& junction) {
    const Slots slots{static_cast<std::uint32_t>(slots_.size()), static_cast<std::uint32_t>(junction.sources.size()),
                      triggers_.count};
    for (const NetId source : junction.sources) {
        const Local local = blueprint.local(source);
        slots_.push_back(nets_.isWide(local) ? local - nets_.firstWide() : local);
        if (!followsActivity(blueprint.design(), junction)) continue;
        blueprint.listenToActivity(source, blueprint.addTriggers(1).first);
        ++triggers_.count;
        watched_.push_back(local);
        pasts_.push_back({{nets_.value(local), nets_.value(local)}, {}});
    }
    return slots;
}

void SourceReader::begin(kernel::Context& context) {
    beginStep(context);
    now_ = context.now();
}

void SourceReader::notice(Reader trigger) {
    if (!triggers_.contains(trigger)) return;
    Past& past = pasts_[trigger - triggers_.first];
    past.transaction = {.tick = now_.tick, .delta = now_.delta};
    if (const std::int64_t value = nets_.value(watched_[trigger - triggers_.first]); value != past.event.value)
        past.event = {value, past.event.value, now_.tick, now_.delta};
}

vm::Wiring SourceReader::wiringOfCall() const {
    return {std::span(slots_).subspan(current_.first, current_.count),
            {},
            {nets_.levels(), nets_.firstWide()},
            nets_.wides()};
}

} // namespace vsim::rt
