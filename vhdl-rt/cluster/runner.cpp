#include "vhdl-rt/cluster/runner.h"

#include "vhdl-rt/cluster/state.h"
#include "vhdl-rt/design/names.h"
#include "vhdl-rt/files/effect.h"

#include <fmt/core.h>

namespace vsim::rt {

Runner::Runner(const Circuit& circuit)
    : circuit_(circuit), arena_(circuit.design.arena), vm_(circuit.design.program, *this, arena_) {}

void Runner::beginStep(kernel::Context& context) {
    context_ = &context;
    constexpr std::uint64_t unlimited = vm::Limits::noBudget;
    const auto budget = static_cast<std::int64_t>(std::min(context.budget().value_or(unlimited), unlimited));
    if (std::exchange(budget_, budget) != budget)
        vm_.setLimits({.budget = budget, .interrupt = circuit_.stops.interrupt});
}

Course Runner::courseAfter(vm::Status status) {
    switch (status) {
    case vm::Status::Suspended:
    case vm::Status::Returned: return Course::GoesOn;
    case vm::Status::OutOfBudget:
    case vm::Status::Interrupted: return Course::Abandoned;
    case vm::Status::Stopped: return Course::Stopped;
    case vm::Status::Faulted: break;
    }
    const vm::Fault& fault = vm_.fault();
    std::string text = fault.message;
    for (const vm::Fault::Caller& call : fault.calls)
        text += fmt::format("\n{}: note: in {}, called from here", describe(circuit_.design, call.place), call.callee);
    const Notice::Kind kind = fault.isOfOutput ? Notice::Kind::FaultOfOutput : Notice::Kind::Fault;
    record({fault.place, kind, ir::Severity::Failure, true}, text);
    return Course::Stopped;
}

bool Runner::report(const vm::Report& report) {
    const IeeeWarnings shown = circuit_.stops.ieeeWarnings;
    if (report.fromPackage && (shown == IeeeWarnings::Off || (shown == IeeeWarnings::OffAtZero && now() == 0)))
        return true;
    const bool stops = report.severity >= circuit_.stops.assertLevel;
    record({report.place, report.assertion ? Notice::Kind::Assertion : Notice::Kind::Report, report.severity, stops},
           report.message);
    return !stops;
}

void Runner::cause(const rt::files::Effect& effect) {
    record({.kind = Notice::Kind::Effect}, effect.packed());
}

void Runner::finish(std::int64_t status, Place place) {
    record({place, Notice::Kind::Finish, status == 0 ? ir::Severity::Note : ir::Severity::Failure, true},
           std::to_string(status));
}

void Runner::record(const Notice& notice, std::string_view text) {
    if (!notice.stops) output_.add(text.size());
    if (!visible_) return;
    payload_.clear();
    StateWriter out(payload_);
    out.put(notice);
    out.putAll(text);
    if (notice.stops)
        context_->stop(origin_.packed(), payload_);
    else
        context_->record(origin_.packed(), payload_);
}

} // namespace vsim::rt
