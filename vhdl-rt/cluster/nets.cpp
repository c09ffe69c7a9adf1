#include "vhdl-rt/cluster/nets.h"

#include "vhdl-rt/cluster/blueprint.h"
#include "vhdl-rt/vm/short_copy.h"

#include <algorithm>
#include <bit>

namespace vsim::rt {

Nets::Nets(const Blueprint& blueprint)
    : levels_(blueprint.firstWide()), wides_(blueprint.netCount() - blueprint.firstWide()),
      gateCount_(blueprint.end(Tier::Slow)) {
    const StartValues& others = blueprint.circuit().startValues;
    for (const auto& [net, local] : blueprint.nets()) {
        const auto other = others.find(net);
        setQuietly(local, other == others.end() ? blueprint.design().nets[indexOf(net)].initial : other->second);
    }
}

void Nets::connect(const Blueprint& blueprint) {
    firstActivity_ = blueprint.observesActivity() ? blueprint.netCount() : 0;
    fanouts_.resize(firstActivity_ + blueprint.netCount());
    const Jagged<Reader> readersOf(fanouts_.size(), blueprint.listeners());
    for (Local net = 0; net < fanouts_.size(); ++net) {
        if (net != 0 && std::ranges::equal(readersOf[net], readersOf[net - 1])) {
            fanouts_[net] = fanouts_[net - 1];
            continue;
        }
        const auto first = static_cast<std::uint32_t>(readers_.size());
        // A reader that lists a net twice does so in a row.
        std::ranges::unique_copy(readersOf[net], std::back_inserter(readers_));
        fanouts_[net].first = first;
        fanouts_[net].word = static_cast<std::uint32_t>(readers_.size()) - first;
    }
    for (const auto& [net, local] : blueprint.nets())
        if (blueprint.counts(net)) fanouts_[local].word |= Fanout::countedBit;
    readers_.resize(readers_.size() + stride);
    touched_.resize(blueprint.listeners().size() + stride);
}

// Which bits of a vector change cannot be predicted, so neighbours with the same readers are counted without a branch.
void Nets::setLevels(Local first, std::span<const Level> levels) {
    levelJournal_.touch(levels_.data(), first, levels.size());
    Level* const now = &levels_[first];
    const Fanout* const fanouts = &fanouts_[first];
    Updater updater(*this);
    for (std::size_t start = 0, end = 0; start < levels.size(); start = end) {
        const auto fanout = std::bit_cast<std::uint64_t>(fanouts[start]);
        std::uint32_t changed = 0;
        for (; end < levels.size() && std::bit_cast<std::uint64_t>(fanouts[end]) == fanout; ++end)
            changed += now[end] != levels[end] ? 1 : 0;
        updater.touch(first + start, changed != 0 ? 1 : 0);
        const std::uint32_t others = changed != 0 ? changed - 1 : 0;
        events_ += others * fanouts[start].counted();
        changes_ += others;
    }
    vm::copyBytes(now, levels.data(), levels.size());
}

void Nets::journalAhead() {
    if (!levelJournal_.isOpen()) return;
    levelJournal_.touch(levels_.data(), 0, gateCount_);
    for (const Local net : inputs_) levelJournal_.touch(levels_.data(), net, 1);
}

} // namespace vsim::rt
