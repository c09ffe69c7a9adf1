// The constant tables from which any process can build any cluster.
#pragma once

#include "vhdl-rt/cluster/cell_code.h"
#include "vhdl-rt/cluster/start_values.h"
#include "vhdl-rt/cluster/wiring.h"
#include "vhdl-rt/design/process_uses.h"
#include "vhdl-rt/waves/watchlist.h"

#include <atomic>
#include <unordered_map>

namespace vsim::rt {

enum class IeeeWarnings : std::uint8_t { On, Off, OffAtZero };

// What stops a run early.
struct Stops {
    std::uint32_t deltaLimit = 0;
    ir::Severity assertLevel = ir::Severity::Failure;
    // Ends a process that never waits.
    const std::atomic<int>* interrupt = nullptr;
    IeeeWarnings ieeeWarnings = IeeeWarnings::OffAtZero;
};

struct Circuit {
    // `harness` is null in a run without vectors, and `watchlist` in one without waves.
    Circuit(const Design& design, const Harness* harness, const Watchlist* watchlist, const Placement& placement,
            const Stops& stops);

    const Design& design;
    const Harness* harness;
    const Watchlist* watchlist;
    Wiring wiring;
    CellCode code;
    ProcessUses uses;
    Stops stops;
    StartValues startValues;
    std::unordered_map<NetId, const Column*> inputColumns;
    std::unordered_map<NetId, const Clock*> clocks;
};

} // namespace vsim::rt
