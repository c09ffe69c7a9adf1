// Puts a lowered process into a draft: as gates if it behaves like some, and otherwise as code.
#pragma once

#include "elaborate/lower/processes.h"
#include "elaborate/recognise/recogniser.h"
#include "elaborate/structure/draft.h"

#include <set>

namespace vsim::elaborate {

// The file, line and column of a statement.
using StatementKey = std::array<std::uint32_t, 3>;

inline StatementKey keyOf(rt::Place place) {
    return {place.file, place.line, place.column};
}

struct PlacingOptions {
    // Gates do not keep the transactions that change nothing, so the drivers of observed nets must stay code.
    std::set<StatementKey> keptAsCode;
    std::optional<rt::Level> init;
    bool onlyFasterGates = false;
};

class ProcessPlacer {
public:
    ProcessPlacer(Context& context, rt::Builder& builder, PlacingOptions options)
        : context_(context), recogniser_(context.design.program, builder), options_(std::move(options)) {}

    void place(Draft& draft, rt::ScopeId scope, LoweredProcess process, Location location, bool postponed = false);

private:
    using Gates = std::optional<std::vector<RecognisedGate>>;

    void gatherFacts(const Footprint& footprint);
    Gates recognise(const ir::Function& code);
    [[nodiscard]] bool areSlower(const std::vector<RecognisedGate>& gates, const ir::Function& code) const;
    // By driver.
    [[nodiscard]] std::vector<bool> flipFlopsOf(const LoweredProcess& process, const Gates& gates) const;
    // Returns whether it has changed a driver's initial value.
    bool initialiseFlipFlops(const LoweredProcess& process, const Gates& gates, Location location);

    Context& context_;
    Recogniser recogniser_;
    PlacingOptions options_;
    bool toldOfInit_ = false;

    // Of the process in hand, and kept to save allocations.
    std::vector<Draft::Scalar> driven_;
    std::vector<LevelCount> slotLevels_;
    std::vector<DriverFacts> driverFacts_;
    std::vector<Wire> slots_;
    std::vector<Wire> drivers_;
};

} // namespace vsim::elaborate
