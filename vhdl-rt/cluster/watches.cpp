#include "vhdl-rt/cluster/watches.h"

#include "vhdl-rt/cluster/blueprint.h"

namespace vsim::rt {

Watches::Watches(Blueprint& blueprint, const Nets& nets)
    : nets_(nets), sure_(blueprint.addTriggers(blueprint.processes().size())), triggers_{blueprint.readerCount()},
      historyOf_(sure_.count), activityOf_(sure_.count) {
    enum class Of : std::uint8_t { Events, Activity };
    std::array<std::unordered_map<NetId, std::uint32_t>, 2> known;
    const auto watch = [&](NetId net, Of what, bool withHistory) {
        const auto [found, added] = known[indexOf(what)].try_emplace(net, watches_.size());
        if (added) {
            watches_.push_back({blueprint.local(net)});
            if (const Reader trigger = blueprint.addTriggers(1).first; what == Of::Events)
                blueprint.listen(net, trigger);
            else
                blueprint.listenToActivity(net, trigger);
            ++triggers_.count;
        }
        if (Watch& each = watches_[found->second]; withHistory && each.history == none) {
            each.history = static_cast<std::uint32_t>(histories_.size());
            histories_.push_back({nets.value(each.net), nets.value(each.net)});
        }
        return found->second;
    };

    const auto keepHistory = [&](std::vector<std::uint32_t>& bySlot, std::uint32_t slot, NetId net, Of what) {
        bySlot.resize(slot + 1, none);
        const std::uint32_t index = watch(net, what, true);
        bySlot[slot] = watches_[index].history;
    };

    Jagged<Waiter>::Entries waiters;
    for (std::uint32_t index = 0; index < blueprint.processes().size(); ++index) {
        const Process& process = blueprint.design().processes[blueprint.processes()[index]];
        const std::vector<ir::SignalUse>& uses = blueprint.circuit().uses.of(process);
        for (std::uint32_t slot = 0; slot < process.slots.size(); ++slot) {
            const ir::SignalUse use = uses[slot];
            const NetId net = process.slots[slot];
            if (use.history) keepHistory(historyOf_[index], slot, net, Of::Events);
            if (use.activity) keepHistory(activityOf_[index], slot, net, Of::Activity);
            if (use.alwaysWaited)
                blueprint.listen(net, sure_.first + index);
            else if (use.waited)
                waiters.emplace_back(watch(net, Of::Events, false), Waiter{index, slot});
        }
    }
    waiters_ = {watches_.size(), waiters};
}

} // namespace vsim::rt
