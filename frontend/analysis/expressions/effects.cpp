#include "frontend/analysis/expressions/effects.h"

#include "frontend/analysis/units/libraries.h"

namespace vsim::frontend::analysis {
namespace {

// Returns whether the caller took on an effect that it did not have.
bool passOnEffects(Context& context, const CallSite& call) {
    const Subprogram& callee = *call.callee;
    if (callee.waits && call.inSensitiveProcess)
        context.report(call.where, messages::sensitiveProcessCallsWait, callee);
    if (!call.caller) return false;
    Subprogram& caller = *call.caller;
    const std::pair before(caller.waits, caller.pure);
    if (callee.waits && caller.isFunction())
        context.report(call.where, messages::functionCallsWait, callee);
    else if (callee.waits)
        caller.waits = true;
    if (!callee.pure && caller.pure) {
        const bool isInner = encloses(caller.body, callee.region);
        if (caller.isFunction() && !context.toleratesImpurity() && (callee.isFunction() || !isInner))
            context.report(call.where, messages::impureCall, caller, callee).noteDeclaration(callee);
        caller.pure = isInner;
    }
    return before != std::pair(caller.waits, caller.pure);
}

} // namespace

void checkEffects(Checker& checker, const Subprogram& callee, Range where) {
    const Process* process = checker.subprogram ? nullptr : checker.process;
    const CallSite call{checker.subprogram, &callee, where, process && process->waitsAtEnd && process->region};
    passOnEffects(checker.context, call);
    if (!callee.isFunction() && callee.builtinKey.empty()) checker.libraries.procedureCalls.push_back(call);
}

void checkLateEffects(Context& context, std::span<const CallSite> calls) {
    std::unordered_map<const Subprogram*, std::vector<const CallSite*>> callsOf;
    std::vector<const CallSite*> work;
    work.reserve(calls.size());
    for (const CallSite& call : calls) {
        callsOf[call.callee].push_back(&call);
        work.push_back(&call);
    }
    std::set<const CallSite*> reported;
    for (std::size_t next = 0; next < work.size(); ++next) {
        if (reported.contains(work[next])) continue;
        const std::size_t errorsBefore = context.diagnostics.errorCount();
        const bool changed = passOnEffects(context, *work[next]);
        if (context.diagnostics.errorCount() != errorsBefore) reported.insert(work[next]);
        if (!changed) continue;
        const auto& affected = callsOf[work[next]->caller];
        work.insert(work.end(), affected.begin(), affected.end());
    }
}

} // namespace vsim::frontend::analysis
