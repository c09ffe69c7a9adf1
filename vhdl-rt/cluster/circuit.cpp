#include "vhdl-rt/cluster/circuit.h"

namespace vsim::rt {

Circuit::Circuit(const Design& design, const Harness* harness, const Watchlist* watchlist, const Placement& placement,
                 const Stops& stops)
    : design(design), harness(harness), watchlist(watchlist), wiring(design, harness, placement), code(design),
      uses(design), stops(stops), startValues(startValuesOf(design, harness ? harness->clocks : std::vector<Clock>())) {
    if (harness == nullptr) return;
    for (const Column& column : harness->inputs.all) inputColumns.emplace(column.net, &column);
    for (const Clock& clock : harness->clocks) clocks.emplace(clock.net, &clock);
}

} // namespace vsim::rt
