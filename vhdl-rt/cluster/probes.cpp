#include "vhdl-rt/cluster/probes.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/cluster/records.h"
#include "vhdl-rt/waves/changes.h"

namespace vsim::rt {

Probes::Probes(Blueprint& blueprint, const Nets& nets)
    : nets_(nets), origin_(Origin{RecordKind::Waves, blueprint.cluster()}.packed()) {
    const Circuit& circuit = blueprint.circuit();
    if (circuit.watchlist == nullptr) return;
    triggers_.first = blueprint.readerCount();
    for (const auto& [net, local] : blueprint.nets()) {
        if (!circuit.watchlist->watches[indexOf(net)] || circuit.wiring.ownerOf(net) != blueprint.cluster()) continue;
        probes_.push_back({local, changes::tagOf(net, nets.isWide(local))});
        blueprint.listen(net, blueprint.addTriggers(1).first);
        ++triggers_.count;
    }
    opening_ = {circuit.watchlist->options.from, 0};
    last_ = circuit.watchlist->options.to;
    bytes_.resize(probes_.size() * changes::mostBytes);
}

void Probes::record(kernel::Context& context) {
    const kernel::Timestamp now = context.now();
    std::byte* end = bytes_.data();
    const auto put = [&](Probe probe) { end = changes::put(end, probe.tag, nets_.value(probe.net)); };
    if (now == opening_) {
        for (const Probe probe : probes_) put(probe);
    } else if (now > opening_ && now.tick <= last_) {
        for (const std::uint32_t index : touched_) put(probes_[index]);
    }
    touched_.clear();
    if (end != bytes_.data()) context.record(origin_, {bytes_.data(), end});
}

} // namespace vsim::rt
