#include "vhdl-rt/design/activity.h"

#include "vhdl-rt/design/process_uses.h"

#include <algorithm>
#include <ranges>

namespace vsim::rt {
namespace {

bool showsTiming(const ir::Instruction& instruction) {
    using enum ir::Op;
    return instruction.op == Report || instruction.op == Now ||
           (instruction.op >= Event && instruction.op <= LastValue);
}

bool mayShowTiming(const ir::Program& program, ir::FunctionId function) {
    const auto shows = [&](ir::FunctionId each) {
        return std::ranges::any_of(program.function(each).code, showsTiming);
    };
    return shows(function) || std::ranges::any_of(program.callees(program.function(function)), shows);
}

// A function that reports, or reads the time or a signal's past, shows when it is called: whenever a source is active.
void markTimedJunctions(Design& design) {
    std::map<ir::FunctionId, bool> timed;
    for (const Junction& junction : design.junctions) {
        if (!junction.function) continue;
        const auto [known, added] = timed.try_emplace(*junction.function);
        if (added) known->second = mayShowTiming(design.program, *junction.function);
        if (known->second) design.nets[indexOf(junction.output)].observed = true;
    }
}

} // namespace

void markObservedNets(Design& design) {
    const ProcessUses uses(design);
    for (const Process& process : design.processes) {
        const std::vector<ir::SignalUse>& bySlot = uses.of(process);
        for (std::size_t slot = 0; slot < bySlot.size(); ++slot)
            if (bySlot[slot].activity) design.nets[indexOf(process.slots[slot])].observed = true;
    }
    markTimedJunctions(design);
    for (const Junction& junction : std::views::reverse(design.junctions)) {
        if (!followsActivity(design, junction)) continue;
        for (const NetId source : junction.sources) design.nets[indexOf(source)].observed = true;
    }
}

bool followsActivity(const Design& design, const Junction& junction) {
    if (junction.isImplicit()) return junction.kind != Junction::Kind::Stable;
    return design.nets[indexOf(junction.output)].observed;
}

} // namespace vsim::rt
