// What each process of a design may ask of its nets, worked out once for all that share code.
#pragma once

#include "vhdl-rt/design/design.h"
#include "vhdl-rt/ir/signal_use.h"

#include <map>

namespace vsim::rt {

class ProcessUses {
public:
    explicit ProcessUses(const Design& design) {
        for (const Process& process : design.processes) {
            const auto [known, added] = uses_.try_emplace({process.code, process.slots.size()});
            if (added)
                known->second = {ir::signalUse(design.program, process.code, process.slots.size()),
                                 ir::assignsAtOnce(design.program, process.code)};
        }
    }

    // By slot.
    [[nodiscard]] const std::vector<ir::SignalUse>& of(const Process& process) const { return find(process).slots; }
    [[nodiscard]] bool assignsAtOnce(const Process& process) const { return find(process).assignsAtOnce; }

private:
    struct Uses {
        std::vector<ir::SignalUse> slots;
        bool assignsAtOnce = false;
    };

    [[nodiscard]] const Uses& find(const Process& process) const {
        return uses_.at({process.code, process.slots.size()});
    }

    std::map<std::pair<ir::FunctionId, std::size_t>, Uses> uses_;
};

} // namespace vsim::rt
